C     Choose up to three jets for RJCMD, and the rate DWRCS they add.
C     The listing spells it JET SELECT, which FORTRAN reads alike.
C     NAS8-36101, DPOF3CE.FOR; completed.
      SUBROUTINE JETSELECT(INIT, RJCMD, JETON, DWRCS)
      IMPLICIT NONE
      INCLUDE 'jets.inc'
      INTEGER INIT, JETON(6), I, K, Q, R, S
      REAL RJCMD(3), DWRCS(3), VAL(6), VALX, VALY, VALZ
      LOGICAL CHOOSE, FIRE
      IF (INIT .EQ. 0) RETURN
      DO I = 1, 6
         JETON(I) = 0
      END DO
C     Constants
      IF (INIT .LT. 0) THEN
         MREPEAT = 5.0
         THRESH2 = 0.5
         THRESH3 = 0.4
         DO K = 1, 3
            ORJCMD(K) = 0.0
         END DO
         KJSL = 0.0
         RETURN
      END IF
C     The last choice stands until it is old, or the command changes
      CHOOSE = KJSL .EQ. MREPEAT
      FIRE = .FALSE.
      DO K = 1, 3
         IF (AINT(RJCMD(K)) .NE. ORJCMD(K)) CHOOSE = .TRUE.
         IF (ABS(RJCMD(K)) .EQ. 1.0) FIRE = .TRUE.
      END DO
      IF (.NOT. CHOOSE) THEN
         KJSL = KJSL + 1.0
         DO I = 1, 6
            JETON(I) = OJETON(I)
         END DO
         RETURN
      END IF
      IF (FIRE) THEN
C        How much each jet does for the command
         DO I = 1, 6
            VAL(I) = 0.0
            DO K = 1, 3
               VAL(I) = VAL(I) + RJCMD(K)*ANGINC(I,K)
            END DO
         END DO
C        The best jet
         Q = 0
         VALX = 0.0
         DO I = 1, 6
            IF (VAL(I) .GT. VALX) THEN
               VALX = VAL(I)
               Q = I
            END IF
         END DO
C        The next best, if it does enough
         R = 0
         VALY = 0.0
         DO I = 1, 6
            IF (I .NE. Q .AND. VAL(I) .GT. THRESH2*VALX
     &            .AND. VAL(I) .GT. VALY) THEN
               VALY = VAL(I)
               R = I
            END IF
         END DO
C        And a third, only after a second
         S = 0
         VALZ = 0.0
         DO I = 1, 6
            IF (R .NE. 0 .AND. I .NE. Q .AND. I .NE. R
     &            .AND. VAL(I) .GT. THRESH3*VALX
     &            .AND. VAL(I) .GT. VALZ) THEN
               VALZ = VAL(I)
               S = I
            END IF
         END DO
C        Guard: there may be no jet that helps
         IF (Q .NE. 0) JETON(Q) = 1
         IF (R .NE. 0) JETON(R) = 1
         IF (S .NE. 0) JETON(S) = 1
      END IF
C     The rate that they add in a pass
      DO K = 1, 3
         DWRCS(K) = 0.0
         DO I = 1, 6
            IF (JETON(I) .EQ. 1) DWRCS(K) = DWRCS(K) + ANGINC(I,K)
         END DO
      END DO
C     Remember the choice
      KJSL = 0.0
      DO K = 1, 3
         ORJCMD(K) = AINT(RJCMD(K))
      END DO
      DO I = 1, 6
         OJETON(I) = JETON(I)
      END DO
      END
