C     Load-time values: DATA statements, and the printed DPOF3CE.DAT.
      BLOCK DATA POFDAT
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'jets.inc'
      INCLUDE 'par.inc'
      INCLUDE 'phase.inc'
      INCLUDE 'treetops.inc'
      INTEGER I, J
      DATA TWOPI /6.283185/, CONV /206264.0/
      DATA ((ANGINC(I,J), J = 1, 3), I = 1, 6) /
     &   -0.4401E-3,  0.7197E-3, -0.6793E-3,
     &    0.4401E-3,  0.7197E-3,  0.6793E-3,
     &   -0.7501E-3, -0.1581E-4,  0.5561E-3,
     &    0.7500E-3, -0.1553E-4, -0.5561E-3,
     &   -0.7800E-3, -0.3407E-3,  0.7697E-4,
     &    0.7800E-3, -0.3405E-3, -0.7699E-4/
      DATA DB1 /3*0.1/, RLIMIT /3*0.02/
      DATA CTRANS /1.0, 3*0.0, 1.0, 3*0.0, 1.0/
      DATA SFLOSU, BLOSU, SGLOSU, QLOSU
     &   /0.1, 20626.4, 206264.0, 20626.4/
      DATA SFINTU, BINTU, SGINTU, QINTU /0.1, 0.1, 1.0, 0.1/
      DATA SFRGU, BRGU, SIGRGU, QRGU /0.1, 20626.4, 206624.0, 20662.4/
      DATA SFLOSN, BLOSN, SGLOSN, QLOSN /0.01, 0.25, 0.025, 0.14/
      DATA SFINTN, BINTN, SGINTN, QINTN /0.01, 10.67E-6, 5E-6, 0.01E-6/
      DATA SFRGN, BRGN, SIGRGN, QRGN /0.000478, 1.0, 0.0148, 0.00167/
      DATA SFTMN, QTMN, SIGTMN, CCOGN /0.043, 0.0618, 0.025, 0.1/
      DATA CRIPN, C1N, C2N /0.0275, 2500.0, 150.0/
      DATA T01, T02, WB, FCOG, FRIP /0.6, 2.0, 75.0, 96.0, 48.0/
      DATA TDUMAX /9.86, 26.37, 26.37/, ALPHA /0.008726/
      END
