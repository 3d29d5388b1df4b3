C     Start OMV from POS, VEL and EUL, and form the first command.
C     CR-171123, appendix 5, main program; excerpt.
      SUBROUTINE OMVINI
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INCLUDE 'main.inc'
      INCLUDE 'mc.inc'
      INCLUDE 'svx.inc'
C     Guard: forget any earlier run
      FLAG = .TRUE.
      COUNT = 0
C     Orbit, attitude and controller at the start
      CALL ANGFRE(ORBIT, OMEGA)
      CALL DETQ(EUL, Q)
      CALL HNDCTL(A, W)
      CALL MATCH(EUL, POS, VEL, E, X, V, 3)
C     State vector and floor command
      CALL STATE(Q, S, W)
      CALL SVX(S, CMD, MODE)
      TIME = 0
      END

C     Run OMV for one major cycle, starting it first if need be.
C     CR-171123, appendix 5, main program; excerpt.
      SUBROUTINE OMVCYC
      IMPLICIT NONE
      INCLUDE 'main.inc'
      INCLUDE 'mc.inc'
      INCLUDE 'status.inc'
      IF (TIME .LT. 0) CALL OMVINI
C     Fly the controller's request
      CALL HNDCTL(A, W)
      CALL MOTION(X, V, E, A, W, Q)
      IF (IERR .NE. 0) RETURN
      CALL MATCH(E, X, V, EUL, POS, VEL, 3)
C     State vector and floor command
      CALL STATE(Q, S, W)
      CALL SVX(S, CMD, MODE)
      TIME = TIME + 1
      END

C     Rate W (rad/s) of a circular orbit at altitude ORB (km).
C     CR-171123, appendix 5; listed.
      SUBROUTINE ANGFRE(ORB, W)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      REAL*8 ORB, W, ALT, R, R3
C     Fix earth-radius: the equatorial radius and GM of WGS 84, in km
      IF (FXERTH) THEN
         R = 6378.137D0 + ORB
         W = DSQRT(398600.4418D0/(R*R*R))
         RETURN
      END IF
C     Lengths in thousands of km; the constants are single precision
      ALT = ORB*0.001
      R = 6.370 + ALT
      R3 = R*R*R
      W = DSQRT(398.86/R3)*0.001
      END

C     Assemble the state vector S from attitude Q and body rate W.
C     CR-171123, appendix 5; listed.
      SUBROUTINE STATE(Q, S, W)
      IMPLICIT NONE
      INCLUDE 'mc.inc'
      REAL*8 Q(4), S(14), W(3), LB(3), LL(3), B(3,3)
      INTEGER N
C     Angular momentum, in the body and then the local vertical frame
      CALL DOTPRD(III, W, LB, 3)
      CALL DCSINV(Q, B)
      CALL DMUL(B, LB, LL, 3)
C     Position, velocity, momentum, attitude, mass
      N = 0
      CALL PUT(N, S, POS, 3)
      CALL PUT(N, S, VEL, 3)
      CALL PUT(N, S, LL, 3)
      CALL PUT(N, S, Q, 4)
      S(14) = MASS
      END
