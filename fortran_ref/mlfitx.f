      SUBROUTINE MLFITX(K, N, Z, LDZ, V, LDV, LIMIT, WEIGHT, LOW, HIGH,
     &                  STRAYS, VARIES, X0, HOLD, VALUE, M, ROWS,
     &                  COEF, CCOV, LDC, SCAT, WHOLE, PROB, WORK, LWORK)
C
C     Purpose: the likelihood fit of a line or a plane, with limits,
C     weights, cuts, outliers, varying scatter and fixed values, as
C     docs/likelihood.md defines it.
C
C     The results have four places: 1 y|x, 2 x|y, 3 bisector and
C     4 orthogonal.  A plane has 1 and 4.  With outliers, varying
C     scatter or a fixed value there is only 1.  What does not exist is
C     NaN.  So is everything if a size is too small, if a row is outside
C     its own cuts, or if the terms cannot be combined: cuts with
C     varying scatter, or fixed slopes with a point.
C
C     Arguments
C       K                  in    number of predictors plus 1: 2 to 11
C       N                  in    number of rows in the data
C       Z(LDZ,K), LDZ      in    the predictors, and last y
C       V(LDV,LDV,N), LDV  in    covariance matrix of each row's errors
C       LIMIT(N)           in    1 where y is an upper limit, -1 where
C                                it is a lower limit, else 0
C       WEIGHT(N)          in    the weights, above 0, on any scale
C       LOW(N), HIGH(N)    in    the cuts on each measured y; -1D300 and
C                                1D300, or beyond, for none
C       STRAYS             in    whether some rows may be outliers
C       VARIES             in    whether the scatter varies along the
C                                first predictor
C       X0                 in    where along it the scatter is given
C       HOLD(K), VALUE(K)  in    as in PLFITX
C       M                  in    number of rows to fit, at least 1
C       ROWS(M)            in    those rows, each from 1 to N
C       COEF(LDC,4)        out   the slopes, and in row K the intercept
C       CCOV(LDC,LDC,2,4)  out   their covariance matrix: widened, and
C                                from the information alone
C       LDC                in    at least K
C       SCAT(3,4)          out   the intrinsic variance, and the error
C                                of the scatter: widened, and from the
C                                information alone (NaN at no scatter)
C       WHOLE(5)           out   the log-likelihood; the fraction of
C                                outliers; the slope of the scatter's
C                                logarithm, and its two errors
C       PROB(M)            out   each fitted row's probability of being
C                                an outlier
C       WORK(LWORK)        work
C       LWORK              in    at least what MLWORK gives
C
      IMPLICIT NONE
      INTEGER K, N, LDZ, LDV, LIMIT(N), HOLD(K), M, ROWS(M), LDC, LWORK
      LOGICAL STRAYS, VARIES
      DOUBLE PRECISION Z(LDZ,K), V(LDV,LDV,N), WEIGHT(N), LOW(N)
      DOUBLE PRECISION HIGH(N), X0, VALUE(K), COEF(LDC,4)
      DOUBLE PRECISION CCOV(LDC,LDC,2,4), SCAT(3,4), WHOLE(5), PROB(M)
      DOUBLE PRECISION WORK(LWORK)
      INTEGER NFREE, VARY, STRAY, CUT, THRU, HEAVY, HOLDS
      PARAMETER (NFREE = 1, VARY = 3, STRAY = 4, CUT = 5, THRU = 6,
     &   HEAVY = 7, HOLDS = 8)
      INTEGER I, J, L, LDR, LINE, NEEDED, ROW, FORM(18), ORDER(11)
      DOUBLE PRECISION C(11,4), CC(11,11,2,4), FIXED(11), VI(11,11)
      DOUBLE PRECISION ZI(11)
      EXTERNAL BCVOID, LKFIT, LKPUT, MLWORK
C
      CALL BCVOID(LDC*4, COEF)
      CALL BCVOID(LDC*LDC*2*4, CCOV)
      CALL BCVOID(3*4, SCAT)
      CALL BCVOID(5, WHOLE)
      CALL BCVOID(M, PROB)
      IF (K .LT. 2 .OR. K .GT. MIN(11, LDV, LDC) .OR. N .GT. LDZ) RETURN
      CALL MLWORK(K, M, NEEDED)
      IF (LWORK .LT. NEEDED) RETURN
C
C     ORDER puts the predictors with free slopes first.
      DO 10 J = 1, 18
         FORM(J) = 0
   10 CONTINUE
      L = K
      ORDER(K) = K
      DO 20 J = 1, K - 1
         IF (HOLD(J) .EQ. 0) THEN
            FORM(NFREE) = FORM(NFREE) + 1
            I = FORM(NFREE)
         ELSE
            L = L - 1
            I = L
         END IF
         ORDER(I) = J
         IF (J .EQ. 1 .AND. VARIES) FORM(VARY) = I
   20 CONTINUE
      DO 30 J = 1, K
         FORM(HOLDS+J-1) = HOLD(ORDER(J))
         FIXED(J) = VALUE(ORDER(J))
   30 CONTINUE
      FORM(HEAVY) = 1
      IF (STRAYS) FORM(STRAY) = 1
      IF (HOLD(K) .NE. 0) FORM(THRU) = 1
      DO 40 I = 1, N
         IF (LOW(I) .GT. -1.0D300 .OR. HIGH(I) .LT. 1.0D300)
     &      FORM(CUT) = 1
   40 CONTINUE
      IF (FORM(CUT) .EQ. 1 .AND. VARIES) RETURN
      IF (FORM(THRU) .EQ. 1 .AND. FORM(NFREE) .LT. K - 1) RETURN
C
      LDR = (K + 1)*(K + 2)/2 + 4
      DO 70 I = 1, M
         ROW = ROWS(I)
         IF (.NOT. (LOW(ROW) .LE. Z(ROW,K)
     &              .AND. Z(ROW,K) .LE. HIGH(ROW))) RETURN
         DO 60 J = 1, K
            ZI(J) = Z(ROW,ORDER(J))
            DO 50 L = 1, K
               VI(L,J) = V(ORDER(L),ORDER(J),ROW)
   50       CONTINUE
   60    CONTINUE
         CALL LKPUT(K, ZI, VI, LIMIT(ROW), WORK(LDR*(I-1)+1))
         WORK(LDR*I-2) = LOW(ROW) - ZI(K)
         WORK(LDR*I-1) = HIGH(ROW) - ZI(K)
         WORK(LDR*I) = WEIGHT(ROW)
   70 CONTINUE
      CALL LKFIT(K, FORM, FIXED, X0, M, LDR, WORK, C, CC, SCAT, WHOLE,
     &           WORK(LDR*M+1))
C
      DO 100 LINE = 1, 4
         DO 90 J = 1, K
            COEF(ORDER(J),LINE) = C(J,LINE)
            DO 80 I = 1, K
               CCOV(ORDER(I),ORDER(J),1,LINE) = CC(I,J,1,LINE)
               CCOV(ORDER(I),ORDER(J),2,LINE) = CC(I,J,2,LINE)
   80       CONTINUE
   90    CONTINUE
  100 CONTINUE
      IF (.NOT. WHOLE(2) .GE. 0.0D0) RETURN
      DO 110 I = 1, M
         PROB(I) = WORK(LDR*I-3)
  110 CONTINUE
      RETURN
      END
