C     Choose the jets, and sum their force, moment and fuel.
C     CR-179147, appendix 2; listed.
      SUBROUTINE LOGIC
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'cmmncon.inc'
      INCLUDE 'jets.inc'
      INCLUDE 'status.inc'
      INTEGER I
C     A starting pass lays the jets out. At the end of a run they stay
C     as they were
      IF (NNN .LE. 0) THEN
         CALL JETINI
         RETURN
      END IF
      IF (NNN .EQ. 2) RETURN
C     Choose jets for the commands, or to damp the rates
      DO I = 1, 24
         JET(I) = 0
      END DO
      IF (ISTBSL .EQ. 0) THEN
         CALL JETSEL
      ELSE
         CALL JETDMP
      END IF
      CALL JETBAD
      IF (IERR .NE. 0) RETURN
C     Fire them, and keep the books
      CALL JETSUM
      CALL JETCNT
      IF (MPASS .EQ. 0) CALL JETLOG
      END

C     Lay out the 24 jets, and clear their counts.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETINI
      IMPLICIT NONE
      INCLUDE 'jets.inc'
      REAL AX1, AY1, AZ1
      INTEGER I, J
C     Thrusts, and lever arms in feet
      FTR = 10.0
      FTRX = 10.0
      AX1 = 16.523/12.0
      AY1 = 28.529/12.0
      AZ1 = 66.402/12.0
C     Clear the table, the counts and the two-jet options
      DO I = 1, 24
         DO J = 1, 6
            FM(I,J) = 0.0
         END DO
         JETN(I) = 0
         JETC(I) = 0
         SUMRT(I) = 0.0
      END DO
      DO I = 1, 3
         I2(I) = 0
      END DO
      NCOUNT = 0
C     Forces along X, Y and Z
      CALL FMSET(1, 1.0, 1, 2, 3, 4)
      CALL FMSET(1, -1.0, 5, 6, 7, 8)
      CALL FMSET(2, 1.0, 9, 10, 11, 12)
      CALL FMSET(2, -1.0, 13, 14, 15, 16)
      CALL FMSET(3, 1.0, 17, 18, 19, 20)
      CALL FMSET(3, -1.0, 21, 22, 23, 24)
C     Roll, from the Y jets and from the Z jets
      CALL FMSET(4, AZ1, 9, 10, 15, 16)
      CALL FMSET(4, -AZ1, 11, 12, 13, 14)
      CALL FMSET(4, AY1, 18, 19, 22, 23)
      CALL FMSET(4, -AY1, 17, 20, 21, 24)
C     Pitch from the Z jets, and yaw from the Y jets
      CALL FMSET(5, AX1, 17, 18, 23, 24)
      CALL FMSET(5, -AX1, 19, 20, 21, 22)
      CALL FMSET(6, AX1, 10, 11, 14, 16)
      CALL FMSET(6, -AX1, 9, 12, 13, 15)
      END

C     Set column J of FM to V, for four jets.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE FMSET(J, V, N1, N2, N3, N4)
      IMPLICIT NONE
      INCLUDE 'jets.inc'
      INTEGER J, N1, N2, N3, N4
      REAL V
      FM(N1,J) = V
      FM(N2,J) = V
      FM(N3,J) = V
      FM(N4,J) = V
      END

C     The 24 flags ON, or-ed together: 0 if no jet has one set.
C     Most cycles have none, and so are spared a branch for each jet.
C     CR-179147, appendix 2, from LOGIC; derived.
      INTEGER FUNCTION JETOR(ON)
      IMPLICIT NONE
      INTEGER ON(24), I
      JETOR = 0
      DO I = 1, 24
         JETOR = IOR(JETOR, ON(I))
      END DO
      END

C     Sum the force, moment and fuel of the jets that are on.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETSUM
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'cmmncon.inc'
      INCLUDE 'jets.inc'
      REAL SUMF, SUMFX
      INTEGER I, JETOR
C     Start from nothing
      FJX = 0.0
      FJY = 0.0
      FJZ = 0.0
      MX = 0.0
      MY = 0.0
      MZ = 0.0
      SUMF = 0.0
      SUMFX = 0.0
C     Add each jet, counting the X jets apart
      IF (JETOR(JET) .NE. 0) THEN
         DO I = 1, 24
            IF (JET(I) .EQ. 1) THEN
               IF (I .LE. 8) THEN
                  SUMFX = SUMFX + 1.0
               ELSE
                  SUMF = SUMF + 1.0
               END IF
               FJX = FJX + FTRX*FM(I,1)
               FJY = FJY + FTR*FM(I,2)
               FJZ = FJZ + FTR*FM(I,3)
               MX = MX + FTR*FM(I,4)
               MY = MY + FTR*FM(I,5)
               MZ = MZ + FTR*FM(I,6)
            END IF
         END DO
      END IF
C     Fuel, at a specific impulse of 220 s
      AFUEL = AFUEL + (DT/220.0)*(FTRX*SUMFX + FTR*SUMF)
      END

C     Count the firings that begin, and time those that end.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETCNT
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'jets.inc'
      INTEGER I, JETOR
      NCOUNT = NCOUNT + 1
C     With none on, now or a cycle ago, no firing has ended
      IF (JETOR(JET) .EQ. 0 .AND. JETOR(JETN) .EQ. 0) THEN
         DO I = 1, 24
            RTIME(I) = 0.0
         END DO
         RETURN
      END IF
C     Otherwise take each jet in turn
      DO I = 1, 24
         IF (JETN(I) .EQ. 1) THEN
C           It was on, and may have stopped
            JTIME(I) = JTIME(I) + 1
            IF (JET(I) .EQ. 0) THEN
               RTIME(I) = REAL(JTIME(I))*DT
               SUMRT(I) = SUMRT(I) + RTIME(I)
               JETN(I) = 0
            END IF
         ELSE
C           It was off, and may have started
            RTIME(I) = 0.0
            IF (JET(I) .EQ. 1) THEN
               JTIME(I) = 0
               JETC(I) = JETC(I) + 1
               NFP = NFP + 1
               NFT = NFT + 1
               JETN(I) = 1
            END IF
         END IF
      END DO
      END

C     List the firings that have just ended, and the new totals.
C     The listing pauses at a list of more than ten; this carries on.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETLOG
      IMPLICIT NONE
      INCLUDE 'jets.inc'
      INTEGER I, J, L
      J = 1
      L = 1
      DO I = 1, 24
C        A firing that has just ended
         ID(I) = 99
         IF (RTIME(I) .NE. 0.0) THEN
            ID(J) = I
            STIME(J) = RTIME(I)
            J = J + 1
         END IF
C        A total that has changed
         IF (SUMRT(I) .NE. SUMRTL(I)) THEN
            IDS(L) = I
            SSUMRT(L) = SUMRT(I)
            SUMRTL(I) = SUMRT(I)
            L = L + 1
         END IF
      END DO
C     A new period begins
      NFP = 0
      END
