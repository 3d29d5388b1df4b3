C     Load-time values. The report's geometry is lost; this is assumed.
      BLOCK DATA VIDDAT
      IMPLICIT NONE
      INCLUDE 'frame.inc'
      INCLUDE 'optsys.inc'
      DATA FOCLEN /0.025/, HC /1.5, 0.0, -1.0/
      DATA HT /4.6, -0.4, -1.0,  5.4, 0.0, -1.0,  4.6, 0.4, -1.0/
      DATA NCALLS /2/
      END
