C     Direction cosines and quaternions. The scalar part comes last.

C     Matrix A to a frame that is turned by EA (rad) about Y.
C     CR-179147, appendix 2; listed.
      SUBROUTINE EUL2(A, EA)
      IMPLICIT NONE
      REAL A(3,3), EA
      A(2,2) = 1.0
      A(2,3) = 0.0
      A(2,1) = 0.0
      A(1,2) = 0.0
      A(3,2) = 0.0
      A(1,1) = COS(EA)
      A(3,3) = A(1,1)
      A(3,1) = SIN(EA)
      A(1,3) = -A(3,1)
      END

C     Matrix A to a frame that is turned by EA (rad) about Z.
C     CR-179147, appendix 2; listed.
      SUBROUTINE EUL3(A, EA)
      IMPLICIT NONE
      REAL A(3,3), EA
      A(3,3) = 1.0
      A(3,1) = 0.0
      A(3,2) = 0.0
      A(1,3) = 0.0
      A(2,3) = 0.0
      A(1,1) = COS(EA)
      A(2,2) = A(1,1)
      A(1,2) = SIN(EA)
      A(2,1) = -A(1,2)
      END

C     Direction cosines A of the quaternion Q.
C     CR-179147, appendix 2; listed.
      SUBROUTINE AFQ(A, Q)
      IMPLICIT NONE
      REAL A(3,3), Q(4), Q1SQ, Q2SQ, Q3SQ, Q4SQ
      REAL Q112, Q113, Q114, Q123, Q124, Q134
C     Squares and doubled products
      Q1SQ = Q(1)*Q(1)
      Q2SQ = Q(2)*Q(2)
      Q3SQ = Q(3)*Q(3)
      Q4SQ = Q(4)*Q(4)
      Q112 = 2.0*Q(1)*Q(2)
      Q113 = 2.0*Q(1)*Q(3)
      Q114 = 2.0*Q(1)*Q(4)
      Q123 = 2.0*Q(2)*Q(3)
      Q124 = 2.0*Q(2)*Q(4)
      Q134 = 2.0*Q(3)*Q(4)
C     The diagonal, then the rest
      A(1,1) = Q1SQ - Q2SQ - Q3SQ + Q4SQ
      A(2,2) = -Q1SQ + Q2SQ - Q3SQ + Q4SQ
      A(3,3) = -Q1SQ - Q2SQ + Q3SQ + Q4SQ
      A(1,2) = Q112 + Q134
      A(2,1) = Q112 - Q134
      A(3,1) = Q113 + Q124
      A(1,3) = Q113 - Q124
      A(2,3) = Q123 + Q114
      A(3,2) = Q123 - Q114
      END

C     Quaternion Q of the direction cosines A.
C     CR-179147, appendix 2; listed.
      SUBROUTINE QFA(Q, A)
      IMPLICIT NONE
      REAL Q(4), A(3,3), S(4,4), SP(4,4), TR, SPMAX
      INTEGER I, J
C     Border A with its off-diagonal terms and its trace
      DO I = 1, 3
         DO J = 1, 3
            S(I,J) = A(I,J)
         END DO
      END DO
      TR = A(1,1) + A(2,2) + A(3,3)
      S(1,4) = A(2,3)
      S(2,4) = A(3,1)
      S(3,4) = A(1,2)
      S(4,1) = -A(3,2)
      S(4,2) = -A(1,3)
      S(4,3) = -A(2,1)
      S(4,4) = TR
C     SP(I,J) is then 4 Q(I) Q(J)
      TR = 1.0 - TR
      DO I = 1, 4
         DO J = 1, 4
            SP(I,J) = S(I,J) + S(J,I)
         END DO
         SP(I,I) = SP(I,I) + TR
      END DO
C     Take the row with the largest diagonal, which rounds least
      I = 1
      DO J = 2, 4
         IF (ABS(SP(J,J)) .GE. ABS(SP(I,I))) I = J
      END DO
      SPMAX = SQRT(ABS(SP(I,I)))
      DO J = 1, 4
         Q(J) = 0.5*SP(I,J)/SPMAX
      END DO
C     Make the scalar part positive
      IF (Q(4) .LT. 0.0) THEN
         DO J = 1, 4
            Q(J) = -Q(J)
         END DO
      END IF
      END

C     Quaternion Q of turns AA1, AA2 and AA3 (deg) about X, Y and Z.
C     CR-179147, appendix 2; listed.
      SUBROUTINE QINT(AA1, AA2, AA3, Q)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      REAL AA1, AA2, AA3, Q(4), DTR, CC1, CC2, CC3, SS1, SS2, SS3
C     A degree, which the listing cuts short
      DTR = 0.0174532
      IF (FXDTR) DTR = 0.017453292
C     Half angles
      CC1 = COS(AA1*DTR*0.5)
      SS1 = SIN(AA1*DTR*0.5)
      CC2 = COS(AA2*DTR*0.5)
      SS2 = SIN(AA2*DTR*0.5)
      CC3 = COS(AA3*DTR*0.5)
      SS3 = SIN(AA3*DTR*0.5)
C     The product of the three turns
      Q(1) = CC2*CC3*SS1 + SS2*SS3*CC1
      Q(2) = SS2*CC3*CC1 - CC2*SS3*SS1
      Q(3) = CC2*SS3*CC1 + SS2*CC3*SS1
      Q(4) = CC2*CC3*CC1 - SS2*SS3*SS1
      END

C     Rate of change QD of the quaternion Q, at the body rate OM.
C     CR-179147, appendix 2, from CHASE and TARGET; excerpt.
      SUBROUTINE QRATE(QD, Q, OM)
      IMPLICIT NONE
      REAL QD(4), Q(4), OM(3)
      QD(1) = 0.5*(OM(3)*Q(2) - OM(2)*Q(3) + OM(1)*Q(4))
      QD(2) = 0.5*(-OM(3)*Q(1) + OM(1)*Q(3) + OM(2)*Q(4))
      QD(3) = 0.5*(OM(2)*Q(1) - OM(1)*Q(2) + OM(3)*Q(4))
      QD(4) = -0.5*(OM(1)*Q(1) + OM(2)*Q(2) + OM(3)*Q(3))
      END

C     Pull a nearly unit quaternion back to unit length.
C     CR-179147, appendix 2; listed.
      SUBROUTINE NORMAL(Q)
      IMPLICIT NONE
      REAL Q(4), QN
      INTEGER I
C     Squared length
      QN = 0.0
      DO I = 1, 4
         QN = QN + Q(I)*Q(I)
      END DO
C     One Newton step for 1/sqrt(QN) about 1
      QN = 1.5 - 0.5*QN
      DO I = 1, 4
         Q(I) = Q(I)*QN
      END DO
      END
