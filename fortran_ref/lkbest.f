      SUBROUTINE LKBEST(K, FORM, GIVEN, M, LDR, ROW, OLS, XROOT, SCAT,
     &                  P, BEST, JETS)
C
C     Purpose: the highest local maximum of the likelihood.  There may
C     be several, so the search has five kinds of start:
C
C     1. the least-squares line, with its spreads scaled;
C     2. lines with no scatter, which fan out over half a turn, and with
C        outliers the same again with a wide scatter;
C     3. lines through a few rows, from LKDRAW;
C     4. where the errors span over two powers of ten, lines from
C        LKNEAR: 16 for each further power;
C     5. the best maximum so far, with another scatter and other values
C        of its terms.
C
C     Outliers, cuts and varying scatter take more of kinds 3 and 5.
C     Beyond four free slopes the fan would be too thin, and is omitted.
C
C     A start with no scatter finds a maximum along that edge.  If that
C     is new, the search goes on from there with a little scatter, and a
C     little spread in x.
C
C     Arguments
C       K, ..., ROW  in    as in LKFIT
C       OLS(K)       in    from LKOLS
C       XROOT, SCAT  in    from LKREST
C       P(11,14)     out   the parameters, as in LKFREE
C       BEST         out   the value of LKSUM; -1D300 if there is no
C                          maximum, and then P is not set
C       JETS(0:*)    work  as in LKSUM
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), OLS(K), XROOT(11,K-1)
      DOUBLE PRECISION SCAT, P(11,14), BEST, JETS(0:*)
      INTEGER NFREE, VARY, STRAY, CUT, TERMS
      PARAMETER (NFREE = 1, VARY = 3, STRAY = 4, CUT = 5, TERMS = 13)
C     Climbs that end within a share SAME have found one maximum.
      DOUBLE PRECISION PI, SAME
      PARAMETER (PI = 3.141592653589793D0, SAME = 1.0D-7)
      INTEGER I, J, NANGLE, NEDGE, NFAN, START, LAST(5)
      LOGICAL EDGE, MORE, PEAK
      DOUBLE PRECISION ANGLE, LOGL, ACROSS(9), ALONG(9), EDGES(21)
      DOUBLE PRECISION GAMMA(12), LINE(11), ODDS(12), Q(11,14)
      DOUBLE PRECISION SCALE(11,13), STATE(6), WIDER(12)
      DOUBLE PRECISION DECADE, ERROR, FINEST, WIDEST, LKERR
      EXTERNAL BCCOPY, LKAXES, LKDRAW, LKERR, LKFROM, LKNEAR, LKPEAK,
     &   RNSEED
      DATA ALONG /2*1.0D0, 2*0.2D0, 1.0D0, 0.02D0, 1.0D0, 0.0D0, 2.0D0/
      DATA ACROSS /1.0D0, 0.2D0, 1.0D0, 0.2D0, 2*0.02D0, 2*0.0D0, 2.0D0/
      DATA WIDER /2.0D0, 0.4D0, 5.0D0, 3*1.0D0, 4*0.2D0, 2*0.01D0/
      DATA GAMMA /3*0.0D0, 1.0D0, -1.0D0, 2.5D0, -2.5D0, 2.0D0, 4.0D0,
     &            -4.0D0, 5.0D0, -5.0D0/
      DATA ODDS /-3.0D0, -1.0D0, 3*-5.0D0, 2*-1.0D0, 0.0D0, 2*-3.0D0,
     &           2*-1.0D0/
C
      NANGLE = 12/MAX(FORM(NFREE), 1)
      IF (FORM(NFREE) .GT. 4) NANGLE = 0
      LAST(1) = 9
      NFAN = NANGLE*FORM(NFREE)
      LAST(2) = LAST(1) + NFAN*(1 + FORM(STRAY))
      MORE = FORM(STRAY) + FORM(VARY) + FORM(CUT) .GT. 0
      LAST(3) = LAST(2) + 4
      IF (MORE) LAST(3) = LAST(2) + 36
      FINEST = 1.0D300
      WIDEST = 0.0D0
      DO 5 I = 1, M
         ERROR = LKERR(K, ROW(1,I), K)
         IF (ERROR .GT. 0.0D0) FINEST = MIN(FINEST, ERROR)
         WIDEST = MAX(WIDEST, MIN(ERROR, 1.0D0))
    5 CONTINUE
      DECADE = MIN(LOG10(MAX(WIDEST/FINEST, 1.0D0)), 8.0D0)
      LAST(4) = LAST(3)
      IF (FORM(CUT) .EQ. 0 .AND. DECADE .GT. 2.0D0)
     &   LAST(4) = LAST(3) + INT(16.0D0*(DECADE - 2.0D0))
      LAST(5) = LAST(4) + 4
      IF (MORE) LAST(5) = LAST(4) + 12
      CALL RNSEED(1, STATE)
      BEST = -1.0D300
      NEDGE = 1
      EDGES(1) = BEST
C
      DO 50 START = 1, LAST(5)
         IF (START .LT. LAST(1)) THEN
            CALL LKFROM(K, FORM, GIVEN, OLS, XROOT, ALONG(START),
     &                  ACROSS(START)*SCAT, Q)
         ELSE IF (START .EQ. LAST(1)) THEN
C           Limits can call for more scatter than y has.
            CALL LKFROM(K, FORM, GIVEN, OLS, XROOT, ALONG(START),
     &                  ACROSS(START), Q)
         ELSE IF (START .LE. LAST(2)) THEN
            I = MOD(START - LAST(1) - 1, NFAN)
            ANGLE = PI*((DBLE(MOD(I, NANGLE)) + 0.5D0)/DBLE(NANGLE)
     &                  - 0.5D0)
            CALL BCCOPY(K, OLS, LINE)
            LINE(1+I/NANGLE) = TAN(ANGLE)
            LINE(K) = 0.0D0
            CALL LKFROM(K, FORM, GIVEN, LINE, XROOT, COS(ANGLE), 0.0D0,
     &                  Q)
            IF (START .GT. LAST(1) + NFAN) Q(K,K) = 0.7D0
         ELSE IF (START .LE. LAST(3)) THEN
            CALL LKDRAW(K, FORM, GIVEN, M, LDR, ROW, XROOT,
     &                  START - LAST(2) - 1, STATE, Q, JETS)
         ELSE IF (START .LE. LAST(4)) THEN
            CALL LKNEAR(K, FORM, GIVEN, M, LDR, ROW, XROOT, DECADE,
     &                  STATE, Q, JETS)
         ELSE IF (BEST .GT. -1.0D300) THEN
            I = START - LAST(4)
            CALL BCCOPY(11*14, P, Q)
            CALL LKAXES(K, FORM, GIVEN, M, LDR, ROW, Q, SCALE)
            Q(K,K) = WIDER(I)*(ABS(Q(K,K)) + SCALE(K,K))
            IF (FORM(VARY) .GT. 0) Q(1,TERMS) = GAMMA(I)
            Q(2,TERMS) = ODDS(I)
         END IF
         EDGE = START .LE. LAST(2) .AND. Q(K,K) .LE. 0.0D0
C
   10    CALL LKPEAK(K, FORM, GIVEN, M, LDR, ROW, BEST, Q, LOGL, PEAK,
     &               JETS)
         IF (PEAK .AND. LOGL .GT. BEST) THEN
            BEST = LOGL
            CALL BCCOPY(11*14, Q, P)
         END IF
C
         IF (.NOT. (EDGE .AND. LOGL .GT. -1.0D300)) GO TO 50
         DO 20 I = 1, NEDGE
            IF (ABS(LOGL - EDGES(I)) .LT. SAME*(1.0D0 + ABS(LOGL)))
     &         GO TO 50
   20    CONTINUE
         NEDGE = NEDGE + 1
         EDGES(NEDGE) = LOGL
         EDGE = .FALSE.
         CALL LKAXES(K, FORM, GIVEN, M, LDR, ROW, Q, SCALE)
         DO 30 J = 1, K
            IF (ABS(Q(J,J)) .LT. 0.2D0*SCALE(J,J))
     &         Q(J,J) = 0.2D0*SCALE(J,J)
   30    CONTINUE
         GO TO 10
   50 CONTINUE
      RETURN
      END
