C     A WHOLE PROGRAM IN THE STYLE OF THE OMV LISTING, NASA-CR-171123.
      PROGRAM OMV
      CALL GRAFIC
      CALL HNDCTL(IN, 1, A, W)
      END
$PAGE
      SUBROUTINE SOLVE(X,V,A,N,H,W)
      LOGICAL FLAG
      REAL*8 X(3), V(3), A(3,10), AA(3,13), U(6,13)
      REAL*8 WX2, WXW, WXWX3, HD12, F, W
      COMMON /BLOCK/ AA, U, WX2, WXW, WXWX3, HD12
      DATA FLAG /.TRUE./
      DO 10 I = 1,10
      DO 10 K = 1,3
   10 AA(K,I+3) = A(K,I)
      IF (FLAG) CALL INNIT(X,V,W,H)
      FLAG = .FALSE.
      DO 100 I = 4,N+3
      DO 100 J = 1,6
      U(J,I) = U(J,I-1) +
     +   HD12*(23*F(J,I-1)-16*F(J,I-2)+5*F(J,I-3))
  100 CONTINUE
      DO 150 K = 1,3
      X(K) = U(2*K-1,N+3)
  150 V(K) = U(2*K,N+3)
      DO 200 J = 1,6
      DO 200 I = 1,3
      U(J,I) = U(J,N+I)
      IF (J .LE. 3) AA(I,J) = AA(I,N+J)
  200 CONTINUE
      RETURN
      END
$PAGE
      FUNCTION F(J,I)
      REAL * 8 AA(3,13),U(6,13),WX2,WXW,WXWX3,HD12,F
      COMMON /BLOCK/ AA,U,WX2,WXW,WXWX3,HD12
      GO TO (10,20,10,40,10,60), J
   10 F = U(J+1,I)
      RETURN
   20 F = -WX2*U(6,I) + AA(1,I)
      RETURN
   40 F = -WXW*U(3,I) + AA(2,I)
      RETURN
   60 F = WX2*U(2,I) + WXWX3*U(5,I) + AA(3,I)
      RETURN
      END
