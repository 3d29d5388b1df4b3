C     Set up the view that PLTFLG chooses, and its floor.
C     The listing reads SIZE.DAT here; its values are in COMMON.
C     CR-171123, appendix 3; listed.
      SUBROUTINE INITPL
      IMPLICIT NONE
      INCLUDE 'plot.inc'
      REAL W(2)
      INTEGER JW, JL, JJ, J1, J2, L1, L2
      EEF = 0
C     The floor is 12.2 m by 24.4 m, and the side view 6.096 m high
      W(1) = 12.2
      W(2) = 24.4
      CALL CORDX(CORNR, XFORM, W)
      W(2) = 6.096
      CALL CORDX(CORNS, SDFORM, W)
      JW = 30
      JL = 44
      IF (PLTFLG .EQ. 0) THEN
C        From above, a rectangle
         J1 = CORNR(1,1)
         L1 = CORNR(1,2)
         J2 = CORNR(2,1)
         L2 = CORNR(2,2)
         JJ = (L2 - L1 + 1)/2
         V1(1,1) = REAL(J1)
         V1(2,1) = REAL(L1)
         V1(1,2) = REAL(J2)
         V1(2,2) = REAL(L1)
         V1(1,3) = REAL(J2)
         V1(2,3) = REAL(L2)
         V1(1,4) = REAL(J1)
         V1(2,4) = REAL(L2)
C        The bay on its left, sized in pixels, and the end mark
         V1(1,5) = REAL(J1)
         V1(2,5) = REAL(L2 + JW - JJ)
         V1(1,6) = REAL(J1 - JL)
         V1(2,6) = REAL(L2 + JW - JJ)
         V1(1,7) = REAL(J1 - JL)
         V1(2,7) = REAL(L2 - JL - JJ)
         V1(1,8) = REAL(J1)
         V1(2,8) = REAL(L2 - JL - JJ)
         V1(1,9) = -1000.0
         V1(2,9) = -1000.0
      ELSE
C        From the side, a line, and the end mark
         J1 = CORNS(1,1)
         J2 = CORNS(2,1)
         L2 = CORNS(2,2)
         VO(1,1) = REAL(J1 - JL)
         VO(2,1) = REAL(L2 + 1)
         VO(1,2) = REAL(J2 + JL)
         VO(2,2) = REAL(L2 + 1)
         VO(1,3) = -1000.0
         VO(2,3) = -1000.0
      END IF
      END

C     Draw the position command CMD in the view that PLTFLG chooses.
C     CR-171123, appendix 3; listed.
      SUBROUTINE PLOT(CMD)
      IMPLICIT NONE
      INCLUDE 'plot.inc'
      INTEGER CMD(7)
      REAL*8 X, Y, T, H, UL, UA
      PARAMETER (UL = 10000.0D0, UA = UL)
      IF (PLTFLG .EQ. 0) THEN
         T = CMD(1)/UA
         X = CMD(2)/UL
         Y = CMD(3)/UL
         CALL TOPVIEW(X, Y, T)
      ELSE
         H = CMD(4)/UL
         X = CMD(2)/UL
         T = CMD(5)/UA
         CALL SIDEVIEW(H, X, T)
      END IF
      END

C     Draw the base from above, at floor PX and PY with yaw THETA.
C     CR-171123, appendix 3; listed.
      SUBROUTINE TOPVIEW(PX, PY, THETA)
      IMPLICIT NONE
      INCLUDE 'plot.inc'
      REAL*8 PX, PY, THETA, S, C
      REAL V(3,10), ROT(3,3), FLOOR(3,3)
      INTEGER N
      N = 10
C     The shape at the origin, turned by the yaw
      CALL ORGPOS(V, N)
      CALL NOTHNG(ROT, 3)
      CALL SINCOS(THETA, S, C)
      ROT(1,1) = REAL(C)
      ROT(1,2) = REAL(-S)
      ROT(2,1) = REAL(S)
      ROT(2,2) = REAL(C)
      CALL XMUL(ROT, V, N)
C     To the floor, and then to the screen
      CALL NOTHNG(FLOOR, 3)
      FLOOR(1,3) = REAL(PX)
      FLOOR(2,3) = REAL(PY)
      CALL XMUL(FLOOR, V, N)
      CALL XMUL(XFORM, V, N)
C     A new list of lines: floor, old picture in colour 0, new picture
      NSEG = 0
      CALL DRWFLR(V1)
      IF (EF .EQ. 0 .AND. EEF .NE. 0) CALL DRAW(VO, N, 0)
      CALL DRAW(V, N, 1)
      CALL MOVE(V, VO, N)
      EEF = 1
      END

C     The N points V of base and mock-up from above, at the origin.
C     CR-171123, appendix 3; listed.
      SUBROUTINE ORGPOS(V, N)
      IMPLICIT NONE
      INCLUDE 'plot.inc'
      REAL V(3,10), CL
      INTEGER N, K
      DO K = 1, N
         V(3,K) = 1.0
      END DO
      CL = PLTCC + PLTLL
C     The pivot, and the base's corners
      V(1,1) = PLTCC
      V(2,1) = 0.0
      V(1,2) = PLTCC
      V(2,2) = -WW
      V(1,3) = -RR
      V(2,3) = -WW
      V(1,4) = -RR
      V(2,4) = WW
      V(1,5) = PLTCC
      V(2,5) = WW
C     The mock-up's centre, and its corners
      V(1,6) = CL
      V(2,6) = 0.0
      V(1,7) = CL + TT
      V(2,7) = -DD
      V(1,8) = CL - TT
      V(2,8) = -DD
      V(1,9) = CL - TT
      V(2,9) = DD
      V(1,10) = CL + TT
      V(2,10) = DD
      END

C     Draw the base from its side, at floor X, pivot height H, pitch P.
C     CR-171123, appendix 3; listed.
      SUBROUTINE SIDEVIEW(H, X, P)
      IMPLICIT NONE
      INCLUDE 'plot.inc'
      REAL*8 H, X, P, S, C
      REAL V(3,10), ROT(3,3), FLOOR(3,3), AA, PX, PY
      INTEGER N, K
      N = 10
      AA = 1.0
      DO K = 1, N
         V(3,K) = 1.0
      END DO
C     The mock-up's corners, about its centre
      V(1,1) = TT
      V(2,1) = -DD
      V(1,2) = -TT
      V(2,2) = -DD
      V(1,3) = -TT
      V(2,3) = DD
      V(1,4) = TT
      V(2,4) = DD
C     Turn it by the pitch
      CALL SINCOS(P, S, C)
      CALL NOTHNG(ROT, 3)
      ROT(1,1) = REAL(C)
      ROT(1,2) = REAL(-S)
      ROT(2,1) = REAL(S)
      ROT(2,2) = REAL(C)
      CALL XMUL(ROT, V, 4)
C     Move it to the end of the arm
      PX = REAL(PLTCC + PLTLL*C)
      PY = REAL(H + PLTLL*S)
      CALL NOTHNG(ROT, 3)
      ROT(1,3) = PX
      ROT(2,3) = PY
      CALL XMUL(ROT, V, 4)
C     The pivot, the corners of a base AA high, and the arm's end
      V(1,5) = PLTCC
      V(2,5) = REAL(H)
      V(1,6) = PLTCC
      V(2,6) = AA
      V(1,7) = PLTCC
      V(2,7) = 0.0
      V(1,8) = -RR
      V(2,8) = 0.0
      V(1,9) = -RR
      V(2,9) = AA
      V(1,10) = PX
      V(2,10) = PY
C     To the floor, and then to the screen
      CALL NOTHNG(FLOOR, 3)
      FLOOR(1,3) = REAL(X)
      CALL XMUL(FLOOR, V, N)
      CALL XMUL(SDFORM, V, N)
C     A new list of lines: floor, old picture in colour 0, new picture
      NSEG = 0
      CALL DRWFLR(VO)
      IF (EF .EQ. 0 .AND. EEF .NE. 0) CALL SDRAW(V1, N, 0)
      CALL SDRAW(V, N, 1)
      CALL MOVE(V, V1, N)
      EEF = 1
      END
