      SUBROUTINE LKROW(K, FORM, GIVEN, LDR, ROW, SHEAR, NP, F, S, L,
     &                 PROB, T, OK)
C
C     Purpose: the log-likelihood of one row, with every term, as a jet
C     (see JTSEED).  It leaves out the 2 pi of each predictor.
C
C     Arguments
C       K, FORM, GIVEN, LDR  in    as in LKFIT
C       ROW(LDR)             in    the row
C       SHEAR(K-1)           in    column TILT of the parameters
C       NP, F                in    from LKTRUE
C       S(.,K+1,K+1,2)       in    from LKGAUS, for each Gaussian
C       L                    out   the log-likelihood, with no weight
C       PROB                 out   the probability that it is an outlier
C       T(.,12)              work  jets
C       OK                   out   as in LKPART
C
      IMPLICIT NONE
      INTEGER K, FORM(18), LDR, NP
      LOGICAL OK
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR), SHEAR(K-1)
      DOUBLE PRECISION F(0:NP*(NP+3)/2,K,K+3)
      DOUBLE PRECISION S(0:NP*(NP+3)/2,K+1,K+1,2), L(0:NP*(NP+3)/2)
      DOUBLE PRECISION PROB, T(0:NP*(NP+3)/2,12)
      INTEGER NMIX, STRAY, CUT, SIZES, MIX
      PARAMETER (NMIX = 2, STRAY = 4, CUT = 5, SIZES = 2, MIX = 4)
C     The jets in T.  OFX is the log density of x and OFXY that of x and
C     y, each with a second place for a second Gaussian.
      INTEGER OFX, OFXY, R, W, SOUND, ODD, SPARE
      PARAMETER (OFX = 1, OFXY = 3, R = 5, W = 6, SOUND = 7, ODD = 8)
      PARAMETER (SPARE = 9)
C     LOGRT is the logarithm of the square root of 2 pi.
      DOUBLE PRECISION LOGRT, PI
      PARAMETER (LOGRT = 0.91893853320467274D0)
      PARAMETER (PI = 3.141592653589793D0)
      INTEGER J, LENGTH
      LOGICAL LIMIT
      DOUBLE PRECISION BACK, HIGH, LOW, SHARE, WIDTH, Y, YVAR
      DOUBLE PRECISION D(0:5), BORDER(12), N(12)
      DOUBLE PRECISION LKBACK, LKERR
      EXTERNAL BCCOPY, BCFILL, JTADD, JTFUN, JTPOOL, JTSEED, LKBACK,
     &   LKCOND, LKERR, LKFORM, LKSPAN, MLTERM
C
C     LOW and HIGH bound what a limit's y may be, less the limit.
      LENGTH = (NP + 1)*(NP + 2)/2
      LIMIT = ABS(ROW(1)) .GT. 0.0D0
      LOW = -1.0D300
      HIGH = 1.0D300
      IF (FORM(CUT) .EQ. 1) THEN
         LOW = ROW(LDR-2)
         HIGH = ROW(LDR-1)
      END IF
      IF (ROW(1) .GT. 0.0D0) HIGH = 0.0D0
      IF (ROW(1) .LT. 0.0D0) LOW = 0.0D0
C
      DO 10 J = 0, FORM(NMIX) - 1
         CALL LKCOND(K, FORM, ROW, SHEAR, NP, F, GIVEN(1,MIX+J),
     &               S(0,1,1,1+J), T(0,OFX+J), T(0,R), T(0,W),
     &               T(0,SPARE), OK)
         IF (.NOT. OK) RETURN
         IF (LIMIT) THEN
            CALL LKSPAN(LOW, HIGH, T(0,R), T(0,W), D)
         ELSE
            CALL MLTERM(0.0D0, T(0,R), T(0,W), D(0), D(1))
            D(0) = D(0) - LOGRT
         END IF
         CALL BCCOPY(LENGTH, T(0,OFX+J), T(0,OFXY+J))
         CALL JTFUN(NP, D, T(0,R), T(0,W), T(0,OFXY+J))
   10 CONTINUE
      IF (FORM(NMIX) .EQ. 1) THEN
         CALL BCCOPY(LENGTH, T(0,OFXY), L)
      ELSE
         CALL JTSEED(NP, 0.0D0, 0, L)
         CALL JTPOOL(NP, 1.0D0, T(0,OFXY), T(0,OFXY+1), L, SHARE)
      END IF
      PROB = 0.0D0
      IF (FORM(STRAY) + FORM(CUT) .EQ. 0) RETURN
C
      Y = ROW(1+K)
      YVAR = LKERR(K, ROW, K)**2
      WIDTH = SQRT(4.0D0*GIVEN(K,SIZES)**2 + YVAR)
      IF (FORM(STRAY) .EQ. 1) THEN
         IF (LIMIT) THEN
            BACK = LKBACK(Y + LOW, Y + HIGH, WIDTH)
         ELSE
            BACK = LOG(WIDTH/(PI*(WIDTH**2 + Y**2)))
         END IF
         CALL JTSEED(NP, BACK, 0, T(0,ODD))
         CALL JTADD(NP, 1.0D0, F(0,2,K+3), T(0,ODD))
         IF (FORM(NMIX) .EQ. 1) THEN
            CALL JTADD(NP, 1.0D0, T(0,OFX), T(0,ODD))
         ELSE
            CALL JTPOOL(NP, 1.0D0, T(0,OFX), T(0,OFX+1), T(0,ODD),
     &                  SHARE)
         END IF
         CALL BCCOPY(LENGTH, L, T(0,SOUND))
         CALL JTADD(NP, 1.0D0, F(0,1,K+3), T(0,SOUND))
         CALL JTSEED(NP, 0.0D0, 0, L)
         CALL JTPOOL(NP, 1.0D0, T(0,SOUND), T(0,ODD), L, PROB)
      END IF
      IF (FORM(CUT) .EQ. 0) RETURN
C
C     The chance of passing the cut, from the deviation and the variance
C     of y alone.  N undoes the shear.
      CALL BCFILL(K + 1, 0.0D0, BORDER)
      BORDER(K+1) = 1.0D0
      CALL BCCOPY(K - 1, SHEAR, N)
      N(K) = 1.0D0
      N(K+1) = 0.0D0
      CALL JTSEED(NP, Y, 0, T(0,R))
      CALL LKFORM(K, NP, S, 1.0D0, N, BORDER, T(0,R))
      CALL JTSEED(NP, YVAR, 0, T(0,W))
      CALL JTADD(NP, 1.0D0, F(0,K,K), T(0,W))
      CALL LKFORM(K, NP, S, 1.0D0, N, N, T(0,W))
      CALL LKSPAN(ROW(LDR-2), ROW(LDR-1), T(0,R), T(0,W), D)
      CALL BCCOPY(LENGTH, F(0,1,K+3), T(0,SOUND))
      CALL JTFUN(NP, D, T(0,R), T(0,W), T(0,SOUND))
      IF (FORM(STRAY) .EQ. 0) THEN
         CALL JTADD(NP, -1.0D0, T(0,SOUND), L)
      ELSE
         BACK = LKBACK(Y + ROW(LDR-2), Y + ROW(LDR-1), WIDTH)
         CALL JTSEED(NP, BACK, 0, T(0,ODD))
         CALL JTADD(NP, 1.0D0, F(0,2,K+3), T(0,ODD))
         CALL JTPOOL(NP, -1.0D0, T(0,SOUND), T(0,ODD), L, SHARE)
      END IF
      RETURN
      END
