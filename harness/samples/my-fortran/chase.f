      SUBROUTINE CHASE
C     THE CHASER'S RATES, AS SOMEONE MIGHT HAVE TYPED THEM IN.
C     ONE CONSTANT IS WRONG.
      INCLUDE 'cmmn.f'
      INCLUDE 'cmmn2.f'
      INCLUDE 'cmmncon.f'
      REAL VTEM(3)
      DO 10 I = 1, NST
   10 YD02(I) = YD2(I)
      DO 15 I = 1, 3
      VTEM(I) = 0.0
      DO 15 J = 1, 3
   15 VTEM(I) = VTEM(I) + AIV2(I,J)*V2L(J,3)
      CALL CROSS(T2G, V2L(1,3), VTEM)
C
      DO 20 I = 1, 3
   20 T2G(I) = 3.1*OMOSQ*T2G(I)
      YD2(1) = MX+T2G(1)+T2CGV2(1)-OMV2(2)*HTV2(3)+OMV2(3)*HTV2(2)
      YD2(2) = MY+T2G(2)+T2CGV2(2)-OMV2(3)*HTV2(1)+OMV2(1)*HTV2(3)
      YD2(3) = MZ+T2G(3)+T2CGV2(3)-OMV2(1)*HTV2(2)+OMV2(2)*HTV2(1)
      CALL QRATE(YD2(4), QV2E, OMV2)
      FXL = FJX*V2L(1,1) + FJY*V2L(2,1) + FJZ*V2L(3,1)
      FYL = FJX*V2L(1,2) + FJY*V2L(2,2) + FJZ*V2L(3,2)
      FZL = FJX*V2L(1,3) + FJY*V2L(2,3) + FJZ*V2L(3,3)
      YD2(8) = (FXL+F2CL(1))/MASS2 - 2.0*OMO*R2LD(3)
      YD2(9) = (FYL+F2CL(2))/MASS2 - OMOSQ*R2L(2)
      YD2(10) = (FZL+F2CL(3))/MASS2 + 3.0*OMOSQ*R2L(3)
     1        + 2.0*OMO*R2LD(1)
      DO 30 I = 11, 13
   30 YD2(I) = Y2(I-3)
      RETURN
      END
