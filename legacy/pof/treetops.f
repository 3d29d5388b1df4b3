C     One cycle of 0.025 s, in TREETOPS's place: noise, then control.
C     One draw of noise a cycle is assumed.
C     NAS8-36101, the TREETOPS input data; derived.
      SUBROUTINE POFCYC
      IMPLICIT NONE
      REAL TIME, U(19), R(26), FDIST(3)
      INTEGER NCYCLE
      LOGICAL STATION
      COMMON /HOST/ TIME, U, R, FDIST, NCYCLE, STATION
      TIME = NCYCLE*0.025
      CALL DIST(TIME, FDIST)
      IF (STATION) THEN
         CALL UCNTROL(TIME, U, R)
      ELSE
         CALL UCONTROL(TIME, U, R)
      END IF
      NCYCLE = NCYCLE + 1
      END
