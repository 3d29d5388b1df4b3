C     The chaser's control system
C       SSIN, YIN   gain of each stick; size of one count
C       NDC, NDCI   stick delay in steps, and one more
C       NAD         words in KDAT
      REAL SSIN(7), YIN, RTD, DTR
      INTEGER NDC, NAD, NDCI
      COMMON /ADIN/ SSIN, YIN, NDC, NAD, NDCI
      COMMON /DEG/ RTD, DTR
C       ISTBSL      not 0 for rate damping
C       IAUTOP      not 0 to fire on the sticks alone; no printed
C                   block holds it
C       ISAMP       cycles between commands; MPASS is 0 on one
      INTEGER ISTBSL, IAUTOP, MPASS, ISAMP
      COMMON /MSB/ ISTBSL
      COMMON /AUTOP/ IAUTOP
      COMMON /SAMP/ MPASS, ISAMP
C       EAX to EMZ     sign of the force and moment wanted
C       IJONS, IJOFS   not 0 to fail jet IJETON on, or IJETOF off
      INTEGER EAX, EAY, EAZ, EMX, EMY, EMZ, IJONS(3), IJOFS(3)
      COMMON /LOG/ EAX, EAY, EAZ, EMX, EMY, EMZ, IJONS, IJOFS
C       AFUEL       fuel used, lb
C       WVX2A...    body rates, rad/s
C       MX to FJZ   the jets' moment and force in V2, ft lb and lb
      REAL AFUEL, WVX2A, WVY2A, WVZ2A, MX, MY, MZ, FJX, FJY, FJZ
      COMMON /MOMV/ AFUEL, WVX2A, WVY2A, WVZ2A
      COMMON /CONFOR/ MX, MY, MZ, FJX, FJY, FJZ
C       SCX...      rate at full stick, deg/s
C       NOISE1, NOISE2, NOISQ   dead zones: rotation, translation,
C                   and squared rotation
      REAL SCX, SCY, SCZ, NOISE1, NOISE2, NOISQ
      COMMON /SCALE/ SCX, SCY, SCZ
      COMMON /NOIS/ NOISE1, NOISE2, NOISQ
C       DELAY, IS   ring of past sticks, and its newest row
      REAL DELAY(80,6)
      INTEGER IS
      COMMON /LAG/ DELAY, IS
C       P3, PD3     attitude error quaternion and its rate; M1 marks
C                   the cycle before
      REAL P31, P32, P33, P34, P31M1, P32M1, P33M1, P34M1
      REAL PD31, PD32, PD33, PD34, PD31M1, PD32M1, PD33M1, PD34M1
      COMMON /ERROR1/ P31, P32, P33, P34, P31M1, P32M1, P33M1, P34M1
      COMMON /ERROR2/ PD31, PD32, PD33, PD34,
     &   PD31M1, PD32M1, PD33M1, PD34M1
C     What CNTRLC keeps, for roll, pitch and yaw
C       RSQ1...     squared stick plus RSQ2
C       RSQ2...     what rate hold has latched
C       RSQ3...     commanded rate, deg/s
      REAL RSQ1, PSQ1, YSQ1, RSQ2, PSQ2, YSQ2, RSQ3, PSQ3, YSQ3
      COMMON /CONSAV/ RSQ1, PSQ1, YSQ1, RSQ2, PSQ2, YSQ2,
     &   RSQ3, PSQ3, YSQ3
