C     What STARTT starts from. The listing has these as literals; here
C     a host may change them first. NAME_0 is the start of NAME.
C       OMV1_0, OMV2_0   deg/s
C       EUL1_0, EUL2_0   turns about X, Y and Z from L to the body, deg
      REAL MASS1_0, AIV1_0(3,3), R1L_0(3), R1LD_0(3), OMV1_0(3)
      REAL EUL1_0(3), RD1V1V1_0(3), D1V1_0(3,3)
      REAL RS1V1V1_0(3), S1V1_0(3,3)
      COMMON /START1/ MASS1_0, AIV1_0, R1L_0, R1LD_0, OMV1_0, EUL1_0,
     &   RD1V1V1_0, D1V1_0, RS1V1V1_0, S1V1_0
      REAL MASS2_0, AIV2_0(3,3), R2L_0(3), R2LD_0(3), OMV2_0(3)
      REAL EUL2_0(3), RD2V2V2_0(3), D2V2_0(3,3)
      COMMON /START2/ MASS2_0, AIV2_0, R2L_0, R2LD_0, OMV2_0, EUL2_0,
     &   RD2V2V2_0, D2V2_0
C       GMEK      the Earth's GM, km^3/s^2; 0 for no gravity
C       REAK      its radius, km
C       ALTK      altitude, nautical miles
C       RLA2K, RLA3K, RNU20_0   node, inclination and orbit angle, deg
      REAL GMEK, REAK, ALTK, RLA2K, RLA3K, RNU20_0
      COMMON /ORBIT/ GMEK, REAK, ALTK, RLA2K, RLA3K, RNU20_0
