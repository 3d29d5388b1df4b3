C     Load-time values: the data files printed in CR-171123, appendix 4.
      BLOCK DATA OMVDAT
      IMPLICIT NONE
      INCLUDE 'block.inc'
      INCLUDE 'dc.inc'
      INCLUDE 'main.inc'
      INCLUDE 'mc.inc'
      INCLUDE 'plot.inc'
      INCLUDE 'svx.inc'
      DATA ACC /3*0.075D0/, WWB /3*0.52359878D0/
      DATA III /7048.37D0, 3713.95D0, 3713.95D0/, MASS /3282.75D0/
      DATA CYCLE /0.1D0/, MODE /1/, STEP /10/, ORBIT /200.0D0/
      DATA CC /0.5588D0/, LL /0.762D0/
      DATA SVXAA /11.668D0/, HH /2.4384D0/
      DATA SVXIII /7048.37D0, 3713.95D0, 3713.95D0/
      DATA FLAG /.TRUE./, TIME /-1/
      DATA PLTCC /0.5588/, DD /2.1336/, PLTLL /0.762/
      DATA RR /1.016/, WW /0.6096/, TT /0.3048/, PRTFG /1/
      DATA CORNR /409, 630, 1, 350/, CORNS /100, 500, 152, 300/
      END
