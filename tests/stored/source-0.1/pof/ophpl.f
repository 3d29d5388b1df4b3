C     The phase plane: a command RJCMD from the errors AE and WE.
C     Plus or minus 1 fires jets. A fraction only steers their choice.
C     The actions of regions 4 and 5 are lost, and copy region 2's.
C     S4 is assumed: the scan gives it the value of S5.
C     Each axis has its own WIDEN, the listing's C: an open reading.
C     NAS8-36101, DPOF3CE.FOR; completed.
      SUBROUTINE OPHPL(INIT, AE, WE, UDACC, RJCMD)
      IMPLICIT NONE
      INCLUDE 'phase.inc'
      INCLUDE 'status.inc'
      INTEGER INIT, IAX
      REAL AE(3), WE(3), UDACC(3), RJCMD(3)
      REAL DB, SW, SU, X1, X2, Y1, Y2, WIDEN, UCP, S, HOLD, LEAN
      REAL S1, S2, S3, S4, S5, S7, S10, S14
      LOGICAL COAST, UPPER
C     Constants, in degrees and seconds
      IF (INIT .LT. 0) THEN
         DO IAX = 1, 3
            WFRATE(IAX) = 0.8
            DB1(IAX) = 0.1
            RLIMIT(IAX) = 0.02
         END DO
         ACC(1) = 0.01872
         ACC(2) = 0.01096
         ACC(3) = 0.01264
         WMIN(1) = 0.001872
         WMIN(2) = 0.001096
         WMIN(3) = 0.001264
      END IF
      IF (INIT .LE. 0) RETURN
      DO IAX = 1, 3
C        Guard: an error that is not a number is in no region
         IF (ISNAN(AE(IAX) + WE(IAX) + UDACC(IAX))) THEN
            IERR = EPHASE
            RETURN
         END IF
C        Fold the plane on the sign of the rate, for X, and on that of
C        the stray acceleration, for Y
         SW = SIGN(1.0, WE(IAX))
         SU = SIGN(1.0, UDACC(IAX))
         X1 = SW*AE(IAX)
         X2 = ABS(WE(IAX))
         Y1 = SU*AE(IAX)
         Y2 = SU*WE(IAX)
C        Minus the angle needed to stop, widened while no jet is firing
         UCP = ACC(IAX) - SW*UDACC(IAX)
         S = 0.0
         IF (UCP .NE. 0.0) S = -(X2*X2)/(2.0*UCP)
         WIDEN = 1.0
         IF (ABS(RJCMD(IAX)) .NE. 1.0) WIDEN = 1.25
C        Switching lines in angle
         DB = DB1(IAX)
         S1 = S + DB
         S2 = S*WIDEN - 1.2*DB
         S7 = S - DB
         S10 = -WIDEN*S + 1.2*DB
         S14 = -S + DB
C        Switching lines in rate
         S3 = RLIMIT(IAX)
         S4 = 0.8*S3
         S5 = 0.6*S3
C        The rate at which to stop firing against the stray
C        acceleration. Outside these spans it keeps its last value.
         IF (Y1 .LT. -0.5*DB) THEN
            IF (Y1 .GE. -1.2*DB) S11 = 0.0
         ELSE IF (Y1 .LE. S10) THEN
            S11 = -SQRT(2.0*ABS(UDACC(IAX))*(Y1 + 0.5*DB)) + WMIN(IAX)
         END IF
         IF (S11 .GT. 0.0) S11 = 0.0
         IF (S11 .LT. -S3 + WMIN(IAX)) S11 = -S3 + WMIN(IAX)
C        Region 1, too far or too fast: brake
         IF (X1 .GT. S1 .OR. X2 .GT. S3) THEN
            REGION(IAX) = 1
            RJCMD(IAX) = -SW
C        Region 2, the deadband: lean towards the rate S11
         ELSE IF (X1 .GE. S2) THEN
            IF (Y2 .GE. 0.0) THEN
               COAST = Y1 .LT. S7
               UPPER = Y1 .LE. S1
            ELSE
               UPPER = S11 .LE. Y2
               COAST = S14 .LT. Y1 .AND. .NOT. UPPER
            END IF
            LEAN = SU*WFRATE(IAX)*((S11 - Y2)/(S3 + S11))
C           Jets stop where it coasts. In the hysteresis above and
C           below S11, those that drive towards S11 stay on.
            IF (COAST) THEN
               REGION(IAX) = 20
               RJCMD(IAX) = LEAN
            ELSE IF (UPPER) THEN
               REGION(IAX) = 21
               LEAN = -SU*WFRATE(IAX)*((Y2 - S11)/(S3 - S11))
               IF (RJCMD(IAX) .NE. -SU) RJCMD(IAX) = LEAN
            ELSE
               REGION(IAX) = 22
               IF (RJCMD(IAX) .NE. SU) RJCMD(IAX) = LEAN
            END IF
C        Region 3, coming back too slowly: speed up
         ELSE IF (X2 .LT. S5) THEN
            REGION(IAX) = 3
            RJCMD(IAX) = SW
C        Regions 4 and 5, the drift channel: lean towards the rate S4,
C        and leave on the jets that drive towards it
         ELSE
            IF (X2 .GE. S4) THEN
               REGION(IAX) = 4
               HOLD = -SW
            ELSE
               REGION(IAX) = 5
               HOLD = SW
            END IF
            LEAN = SW*WFRATE(IAX)*((S4 - X2)/(S3 - S4))
            IF (RJCMD(IAX) .NE. HOLD) RJCMD(IAX) = LEAN
         END IF
      END DO
      END
