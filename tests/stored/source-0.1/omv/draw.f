C     DRAW and SDRAW never read N. IF (.FALSE.) tells the compiler that
C     this is meant.

C     Draw the floor: the points of V, up to one whose X is below -100.
C     CR-171123, appendix 3; listed.
      SUBROUTINE DRWFLR(V)
      IMPLICIT NONE
      REAL V(3,10)
      INTEGER X(10), Y(10), K, CT, IPIXEL
C     Guard: stop at the end of V, even with no end mark
      DO CT = 1, 10
         IF (CT .GT. 1 .AND. .NOT. V(1,CT) .GE. -100.0) EXIT
         K = CT
         X(K) = IPIXEL(V(1,K))
         Y(K) = IPIXEL(V(2,K))
      END DO
      CALL POLYGN(K, X, Y, 1)
      END

C     Draw the top view's points V in colour CLR. N is not used.
C     CR-171123, appendix 3; listed.
      SUBROUTINE DRAW(V, N, CLR)
      IMPLICIT NONE
      REAL V(3,10)
      INTEGER N, CLR, X1, Y1, X2, Y2, IPIXEL
      IF (.FALSE.) X1 = N
C     Base
      CALL RCT(V, 1, CLR)
C     Arm
      X1 = IPIXEL(V(1,1))
      Y1 = IPIXEL(V(2,1))
      X2 = IPIXEL(V(1,6))
      Y2 = IPIXEL(V(2,6))
      CALL LINE(X1, Y1, X2, Y2, CLR)
C     Mock-up
      CALL RCT(V, 6, CLR)
      END

C     Draw the side view's points V in colour CLR. N is not used.
C     CR-171123, appendix 3; listed.
      SUBROUTINE SDRAW(V, N, CLR)
      IMPLICIT NONE
      REAL V(3,10)
      INTEGER N, CLR, X1, Y1, X2, Y2, IPIXEL
      IF (.FALSE.) X1 = N
C     Base
      CALL RCT(V, 5, CLR)
C     Mast and arm
      X1 = IPIXEL(V(1,6))
      Y1 = IPIXEL(V(2,6))
      X2 = IPIXEL(V(1,5))
      Y2 = IPIXEL(V(2,5))
      CALL LINE(X1, Y1, X2, Y2, CLR)
      X1 = IPIXEL(V(1,10))
      Y1 = IPIXEL(V(2,10))
      CALL LINE(X2, Y2, X1, Y1, CLR)
C     Mock-up
      CALL RCT(V, 0, CLR)
      END

C     Draw the rectangle whose corners follow point OFF of V.
C     CR-171123, appendix 3; listed.
      SUBROUTINE RCT(V, OFF, CLR)
      IMPLICIT NONE
      REAL V(3,10)
      INTEGER OFF, CLR, X(10), Y(10), J, K, IPIXEL
      DO K = 1, 4
         J = K + OFF
         X(K) = IPIXEL(V(1,J))
         Y(K) = IPIXEL(V(2,J))
      END DO
      CALL POLYGN(4, X, Y, CLR)
      END

C     The pixel that holds R, which the listing finds by assignment.
C     CR-171123, appendix 3, from DRWFLR, DRAW, SDRAW and RCT; excerpt.
      INTEGER FUNCTION IPIXEL(R)
      IMPLICIT NONE
      REAL R
C     Guard: NaN, or too large for an integer, is far off the screen
      IF (ABS(R) .LT. 2147483648.0) THEN
         IPIXEL = INT(R)
      ELSE
         IPIXEL = 2147483647
      END IF
      END

C     Add the sides of a closed polygon of N points to SEG.
C     The listing sends the same arguments to the graphics board.
C     CR-171123, appendix 3; derived.
      SUBROUTINE POLYGN(N, X, Y, COLOR)
      IMPLICIT NONE
      INTEGER N, X(N), Y(N), COLOR, J, K
      DO K = 1, N
         J = MOD(K, N) + 1
         CALL LINE(X(K), Y(K), X(J), Y(J), COLOR)
      END DO
      END

C     Add the line from X1, Y1 to X2, Y2 to SEG.
C     The listing sends the same arguments to the graphics board.
C     CR-171123, appendix 3; derived.
      SUBROUTINE LINE(X1, Y1, X2, Y2, COLOR)
      IMPLICIT NONE
      INCLUDE 'plot.inc'
      INCLUDE 'status.inc'
      INTEGER X1, Y1, X2, Y2, COLOR
C     Guard: SEG has room for one picture
      IF (NSEG .LT. 0 .OR. NSEG .GE. 28) THEN
         IERR = ELINES
         RETURN
      END IF
      NSEG = NSEG + 1
      SEG(1,NSEG) = X1
      SEG(2,NSEG) = Y1
      SEG(3,NSEG) = X2
      SEG(4,NSEG) = Y2
      SEG(5,NSEG) = COLOR
      END
