      SUBROUTINE LKFIT(K, FORM, VALUE, X0, M, LDR, ROW, COEF, CCOV,
     &                 SCAT, WHOLE, JETS)
C
C     Purpose: the likelihood fit of stored rows.  MLFITX and MLFIT
C     store them, and call this.
C
C     FORM says which fit it is.  Its elements have these names:
C       1 NFREE  number of free slopes; their predictors come first
C       2 NMIX   number of Gaussians for true x, which LKLOAD sets
C       3 VARY   the predictor along which the scatter varies, or 0
C       4 STRAY  1 with outliers, else 0
C       5 CUT    1 with cuts, else 0
C       6 THRU   1 through a point, else 0
C       7 HEAVY  1 if the rows have their last four elements, else 0
C       8 HOLDS  the first of K elements, as HOLD in MLFITX
C
C     The steps also share GIVEN(11,5), in the units of LKLOAD.  Its
C     columns have these names:
C       1 POINT   the point to pass through, or zeros
C       2 SIZES   the columns' spreads; with outliers, y's is robust
C       3 SLOPES  the fixed slopes
C       4 MIX     the first of two Gaussians, from LKMIX
C
C     Arguments
C       K                in      number of columns, 2 to 11
C       FORM(18)         in out  see above
C       VALUE(K), X0     in      as in MLFITX
C       M, LDR           in      number of rows, and the length of each
C       ROW(LDR,M)       in out  each row, from LKPUT; rescaled.  Any
C                                term but limits needs four elements
C                                more, at the end: its probability of
C                                being an outlier (out), its two cuts
C                                less its y, and its weight.
C       COEF(11,4)       out     as in MLFITX
C       CCOV(11,11,2,4)  out     the same
C       SCAT(3,4)        out     the same
C       WHOLE(5)         out     the same
C       JETS(0:*)        work    as in LKSUM
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR
      DOUBLE PRECISION VALUE(K), X0, ROW(LDR,M), COEF(11,4)
      DOUBLE PRECISION CCOV(11,11,2,4), SCAT(3,4), WHOLE(5), JETS(0:*)
      INTEGER VARY, STRAY, HEAVY, TERMS, TILT
      PARAMETER (VARY = 3, STRAY = 4, HEAVY = 7, TERMS = 13, TILT = 14)
C     The square root of 2 pi.
      DOUBLE PRECISION ROOT
      PARAMETER (ROOT = 2.5066282746310005D0)
      INTEGER F, I, J, LINE, NP, S, NONE(1), PLACE(11,13)
      LOGICAL EXACT, OK
      DOUBLE PRECISION LOGL, OFX, RISE, SPREAD, WEIGHT
      DOUBLE PRECISION B(10), D(79,11), GIVEN(11,5), LEAST(11), OLS(11)
      DOUBLE PRECISION ORIGIN(11), P(11,14), PCOV(79,79), SCALE(11,13)
      DOUBLE PRECISION SCOV(79,79), SINGLE(3), STEP(79), UNIT(11)
      DOUBLE PRECISION XROOT(11,11)
      EXTERNAL BCFILL, BCVOID, LKBEST, LKFREE, LKFROM, LKGAUS, LKLINE,
     &   LKLOAD, LKOLS, LKREST, LKSAND, LKSLOP, LKSTEP, LKTRUE
      DATA SINGLE /0.0D0, 0.0D0, 1.0D0/, NONE /0/
C
      CALL BCVOID(11*4, COEF)
      CALL BCVOID(11*11*2*4, CCOV)
      CALL BCVOID(3*4, SCAT)
      CALL BCVOID(5, WHOLE)
      CALL LKLOAD(K, M, LDR, ROW, VALUE, FORM, GIVEN, ORIGIN, UNIT,
     &            LEAST, OK)
      IF (.NOT. OK) RETURN
      CALL LKOLS(K, FORM, GIVEN, M, LDR, ROW, 0, NONE, OLS, OK)
      IF (.NOT. OK) RETURN
      CALL LKREST(K, FORM, M, LDR, ROW, OLS, XROOT, SPREAD, EXACT)
      CALL LKFREE(K, FORM, NP, PLACE)
C
      IF (EXACT) THEN
         CALL LKFROM(K, FORM, GIVEN, OLS, XROOT, 1.0D0, 0.0D0, P)
         CALL BCFILL(79*NP, 0.0D0, PCOV)
         CALL BCFILL(79*NP, 0.0D0, SCOV)
      ELSE
         CALL LKBEST(K, FORM, GIVEN, M, LDR, ROW, OLS, XROOT, SPREAD, P,
     &               LOGL, JETS)
         IF (LOGL .LE. -1.0D300) RETURN
         CALL LKSTEP(K, FORM, GIVEN, M, LDR, ROW, P, LOGL, SCALE, PCOV,
     &               STEP, RISE, OK, JETS)
         CALL LKSAND(K, FORM, GIVEN, M, LDR, ROW, P, NP, PCOV, SCOV,
     &               JETS)
         OFX = 0.0D0
         DO 10 J = 1, K - 1
            OFX = OFX + LOG(ROOT*UNIT(J))
   10    CONTINUE
         WEIGHT = 1.0D0
         DO 20 I = 1, M
            IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
            LOGL = LOGL - WEIGHT*(OFX + (1.0D0 - ABS(ROW(1,I)))
     &                                  *LOG(UNIT(K)))
   20    CONTINUE
         WHOLE(1) = LOGL
         IF (FORM(STRAY) .EQ. 1)
     &      WHOLE(2) = 1.0D0/(1.0D0 + EXP(-P(2,TERMS)))
      END IF
C
      J = FORM(VARY)
      IF (J .GT. 0) THEN
         I = PLACE(1,TERMS)
         WHOLE(3) = P(1,TERMS)/UNIT(J)
         IF (ABS(P(K,K)) .GT. 0.0D0) THEN
            WHOLE(4) = SQRT(MAX(PCOV(I,I), SCOV(I,I)))/UNIT(J)
            WHOLE(5) = SQRT(PCOV(I,I))/UNIT(J)
         END IF
      END IF
C
C     F and S are where their jets begin.
      F = 3*(NP + 1)*(NP + 2)/2
      S = F + K*(K + 3)*(NP + 1)*(NP + 2)/2
      CALL LKTRUE(K, FORM, GIVEN, P, NP, JETS(F), JETS(0))
      CALL LKGAUS(K, NP, JETS(F), SINGLE, JETS(S))
      DO 30 I = 1, 4
         LINE = I
         CALL LKSLOP(K, FORM, VALUE, UNIT, LEAST, P(1,TILT), NP,
     &               JETS(F), JETS(S), LINE, B, D, OK)
         IF (OK) THEN
            CALL LKLINE(K, FORM, VALUE, X0, ORIGIN, UNIT, P(1,TILT), NP,
     &                  JETS(F), PCOV, SCOV, LINE, B, D, COEF(1,LINE),
     &                  CCOV(1,1,1,LINE), SCAT(1,LINE))
         ELSE IF (LINE .EQ. 1) THEN
            CALL BCVOID(4, WHOLE(2))
            RETURN
         END IF
   30 CONTINUE
      RETURN
      END
