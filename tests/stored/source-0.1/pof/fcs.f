C     The vernier autopilot: choose the jets JETON to reach DESATT.
C     Here and in its parts, a negative INIT sets the constants, zero
C     sets the state, and a positive INIT runs one pass.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE FCS(INIT, DESATT, JETON)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      INTEGER INIT, JETON(6), IAX
      REAL DESATT(3)
      REAL ATTITUDE(3), RATEST(3), UDACC(3), AE(3), WE(3)
      REAL RJCMD(3), DWRCS(3)
      COMMON /FCSSAV/ ATTITUDE, RATEST, UDACC, AE, WE, RJCMD, DWRCS
C     Estimate attitude, rate and the acceleration not due to jets
      CALL STATEST(INIT, DWRCS, ATTITUDE, RATEST, UDACC)
      IF (INIT .GT. 0) THEN
         DO IAX = 1, 3
            AE(IAX) = ATTITUDE(IAX) - DESATT(IAX)
            WE(IAX) = RATEST(IAX)
         END DO
      END IF
C     Turn the errors into a command for each axis, and that into jets
      CALL OPHPL(INIT, AE, WE, UDACC, RJCMD)
      IF (IERR .NE. 0) RETURN
      CALL JETSELECT(INIT, RJCMD, JETON, DWRCS)
      END
