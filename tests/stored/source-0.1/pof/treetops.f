C     Start the controller that STATION chooses.
C     NAS8-36101, the TREETOPS input data; derived.
      SUBROUTINE POFINI
      IMPLICIT NONE
      INCLUDE 'host.inc'
      INCLUDE 'phase.inc'
      REAL GIVEN(3,2)
      INTEGER I
      IF (STATION) THEN
         CALL SSINIT
         RETURN
      END IF
C     OPHPL sets its own deadband and rate limit; keep any of the host's
      DO I = 1, 3
         GIVEN(I,1) = DB1(I)
         GIVEN(I,2) = RLIMIT(I)
      END DO
      CALL UCINIT
      DO I = 1, 3
         IF (GIVEN(I,1) .GT. 0.0) DB1(I) = GIVEN(I,1)
         IF (GIVEN(I,2) .GT. 0.0) RLIMIT(I) = GIVEN(I,2)
      END DO
      END

C     One cycle of 0.025 s, in TREETOPS's place: noise, then control.
C     One draw of noise a cycle is assumed.
C     NAS8-36101, the TREETOPS input data; derived.
      SUBROUTINE POFCYC
      IMPLICIT NONE
      INCLUDE 'host.inc'
      INCLUDE 'ucontrol.inc'
      IF (IFIRST .NE. 1) CALL POFINI
      TIME = NCYCLE*0.025
      CALL DIST(TIME, FDIST)
      IF (STATION) THEN
         CALL UCNTROL(TIME, U, R)
      ELSE
         CALL UCONTROL(TIME, U, R)
      END IF
      NCYCLE = NCYCLE + 1
      END
