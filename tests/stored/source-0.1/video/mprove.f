C     Refine AT and CVPOS by one Newton step towards the image U, V.
C     CR-170969, section V.D; derived.
      SUBROUTINE MPROVE(U, V, ACV, AT, CVPOS)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      REAL U(3), V(3), ACV(3,3), AT(3,3), CVPOS(3)
      REAL UV(6), H(6,6), HINV(6,6), DUV(6), DX(6), DQ(4), QT(4), Q(4)
      REAL TOTAL, QN, SQR1
      INTEGER I, J
C     The image that the estimate predicts, and its sensitivity
      CALL PREDIC(ACV, AT, CVPOS, UV, H)
      IF (IERR .NE. 0) RETURN
      CALL MINV6(H, HINV)
      IF (IERR .NE. 0) RETURN
C     Solve equation 34 for the correction
      DO I = 1, 3
         DUV(I) = U(I) - UV(I)
         DUV(I+3) = V(I) - UV(I+3)
      END DO
      TOTAL = 0.0
      DO I = 1, 6
         DX(I) = 0.0
         DO J = 1, 6
            DX(I) = DX(I) + HINV(I,J)*DUV(J)
         END DO
         TOTAL = TOTAL + DX(I)*DX(I)
      END DO
C     Guard: only a finite correction may touch the estimate
      IF (.NOT. (TOTAL .LE. HUGE(TOTAL))) THEN
         IERR = ESING
         RETURN
      END IF
C     The first three elements move the chaser
      DO I = 1, 3
         CVPOS(I) = CVPOS(I) + DX(I)
         DQ(I) = DX(I+3)
      END DO
C     The others are a quaternion that turns the target in its own frame
      DQ(4) = SQR1(1.0 - DQ(1)*DQ(1) - DQ(2)*DQ(2) - DQ(3)*DQ(3))
      CALL TOQUAT(AT, QT)
      CALL QMLT(QT, DQ, Q)
C     At unit length, so that AT comes back orthonormal
      QN = SQRT(Q(1)*Q(1) + Q(2)*Q(2) + Q(3)*Q(3) + Q(4)*Q(4))
      DO I = 1, 4
         Q(I) = Q(I)/QN
      END DO
      CALL DIRMAT(Q, AT)
      END

C     The image UV of a pose, three U then three V, and its Jacobian H.
C     CR-170969, equations 35 to 38; derived.
      SUBROUTINE PREDIC(ACV, AT, CVPOS, UV, H)
      IMPLICIT NONE
      INCLUDE 'optsys.inc'
      INCLUDE 'status.inc'
      REAL ACV(3,3), AT(3,3), CVPOS(3), UV(6), H(6,6)
      REAL B(3,3), EYE(3), R(3), G(3,6), SCALE, TANY, TANZ
      INTEGER I, J, K
C     B turns the target's axes into the chaser's. EYE, the camera, is
C     formed once, so that at long range the lamps share its rounding
      DO I = 1, 3
         EYE(I) = HC(I)
         DO J = 1, 3
            B(I,J) = ACV(I,1)*AT(J,1) + ACV(I,2)*AT(J,2)
     &             + ACV(I,3)*AT(J,3)
            EYE(I) = EYE(I) + ACV(I,J)*CVPOS(J)
            G(I,J) = ACV(I,J)
         END DO
      END DO
      DO K = 1, 3
C        Equation 37: the lamp from the camera. G is minus its Jacobian
         DO I = 1, 3
            R(I) = B(I,1)*HT(1,K) + B(I,2)*HT(2,K) + B(I,3)*HT(3,K)
     &           - EYE(I)
            G(I,4) = 2.0*(B(I,2)*HT(3,K) - B(I,3)*HT(2,K))
            G(I,5) = 2.0*(B(I,3)*HT(1,K) - B(I,1)*HT(3,K))
            G(I,6) = 2.0*(B(I,1)*HT(2,K) - B(I,2)*HT(1,K))
         END DO
C        Guard: a lamp has an image only in front of the camera
         IF (R(1) .LE. 0.0) THEN
            IERR = EBACK
            RETURN
         END IF
C        Its image, and its rows of H by equations 36 and 38
         SCALE = FOCLEN/R(1)
         TANY = R(2)/R(1)
         TANZ = R(3)/R(1)
         UV(K) = -FOCLEN*TANY
         UV(K+3) = FOCLEN*TANZ
         DO J = 1, 6
            H(K,J) = SCALE*(G(2,J) - TANY*G(1,J))
            H(K+3,J) = SCALE*(TANZ*G(1,J) - G(3,J))
         END DO
      END DO
      END
