C     Step the three gimbal compensators, or clear them if INIT is 0.
C     NAS8-36101, SSPOF3.FOR; listed.
      SUBROUTINE FSCONT(INIT)
      IMPLICIT NONE
      INCLUDE 'gimbal.inc'
      INTEGER INIT, I
      REAL XTEMP1(16), XTEMP2(16), XTEMP3(10), YTEMP(7)
      EQUIVALENCE (X1, XTEMP1), (X2, XTEMP2), (X3, XTEMP3)
      INTEGER NDIM
      COMMON /MAIN1/ NDIM
      IF (INIT .LE. 0) THEN
         DO I = 1, 6
            X1(I) = 0.0
            XC1(I) = 0.0
            X2(I) = 0.0
            XC2(I) = 0.0
         END DO
         DO I = 1, 4
            X3(I) = 0.0
            XC3(I) = 0.0
         END DO
         RETURN
      END IF
C     Elevation. XTEMP1 overlays X1, XC1 and Y1.
      NDIM = 16
      CALL VMMUL(7, 16, EFGH1, XTEMP1, YTEMP)
      CALL VECTEQ(6, YTEMP, X1)
      R1 = YTEMP(7)
C     Cross elevation
      CALL VMMUL(7, 16, EFGH2, XTEMP2, YTEMP)
      CALL VECTEQ(6, YTEMP, X2)
      R2 = YTEMP(7)
C     Roll
      NDIM = 10
      CALL VMMUL(5, 10, EFGH3, XTEMP3, YTEMP)
      CALL VECTEQ(4, YTEMP, X3)
      R3 = YTEMP(5)
      END

C     Matrix X, N1 by N2 in columns of NDIM, times vector Y, into Z.
C     NAS8-36101, SSPOF3.FOR; listed.
      SUBROUTINE VMMUL(N1, N2, X, Y, Z)
      IMPLICIT NONE
      INTEGER N1, N2, I, J
      REAL X(*), Y(N2), Z(N1), TOTAL
      INTEGER NDIM
      COMMON /MAIN1/ NDIM
      DO I = 1, N1
         TOTAL = 0.0
         DO J = 1, N2
            TOTAL = TOTAL + X(I+(J-1)*NDIM)*Y(J)
         END DO
         Z(I) = TOTAL
      END DO
      END

C     Copy N elements of X to Y.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE VECTEQ(N, X, Y)
      IMPLICIT NONE
      INTEGER N, I
      REAL X(N), Y(N)
      DO I = 1, N
         Y(I) = X(I)
      END DO
      END
