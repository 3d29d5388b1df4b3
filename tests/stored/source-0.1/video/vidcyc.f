C     Interpret the frame in COMMON, if VALID, by NCALLS of MPROVE.
C     CR-170969, section V.D, the image step of DOCK; derived.
      SUBROUTINE VIDCYC
      IMPLICIT NONE
      INCLUDE 'frame.inc'
      INCLUDE 'status.inc'
      INTEGER I
      IFAIL = 0
      IF (.NOT. VALID) RETURN
      DO I = 1, NCALLS
         CALL MPROVE(U, V, ACV, AT, CVPOS)
C        A flight outlives a bad frame: note the reason, and drop it
         IF (IERR .NE. 0) THEN
            IFAIL = IERR
            IERR = 0
            VALID = .FALSE.
            RETURN
         END IF
      END DO
      END
