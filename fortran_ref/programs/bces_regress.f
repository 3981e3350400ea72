      PROGRAM BCESRG
C
C     Purpose: bces_regress, the four BCES lines and their bootstrap,
C     with the dialogue, formulas, random stream and report of the 1998
C     program.
C
C     Input and output
C       Standard input   input file, output file, resamples, seed
C       Input columns    x, xerr, y, yerr, cov; at most NMAX rows
C       Standard error   notices; or one error, with exit status 2
C
      IMPLICIT NONE
      CHARACTER*(*) PROG
      INTEGER NMAX, NOLD, UNIT
      PARAMETER (PROG = 'bces_regress')
      PARAMETER (NMAX = 2000000, NOLD = 1000, UNIT = 11)
      CHARACTER INFILE*4096, OUTFIL*4096, FAULT*4300
      CHARACTER LABEL(4)*15, NAME*40
      DOUBLE PRECISION X(NMAX), XERR(NMAX), Y(NMAX), YERR(NMAX),
     &   COV(NMAX), XB(NMAX), XERRB(NMAX), YB(NMAX), YERRB(NMAX),
     &   COVB(NMAX), XI(NMAX, 4), ZETA(NMAX, 4)
      DOUBLE PRECISION XBAR(2), YBAR(2), RAW(3), VBAR(3)
C     The report's numbers; and with an R, the right ones for notices.
      DOUBLE PRECISION FIT(7, 4), BOOT(7, 4), TALLY(3, 3, 4)
      DOUBLE PRECISION RFIT(7, 4), RBOOT(7, 4), RTALLY(3, 3, 4)
      INTEGER N, NSIM, ISEED, I, J, K, FIRST, PASS, IOS, LGSKIP
      LOGICAL CORREL, CREATE, LGREAL
      EXTERNAL BCMOMS, BCVBAR, BOOTSPBEC, LGASK, LGFIT, LGLEFT, LGLINS,
     &   LGLOAD, LGMEAN, LGNOTE, LGOPEN, LGREAL, LGSHUT, LGSKIP, LGTELL,
     &   LGWHY
      DATA LABEL /'      BCES(Y|X)', '      BCES(X|Y)',
     &   '  BCES Bisector', 'BCES Orthogonal'/
      DATA TALLY /36*0D0/, RTALLY /36*0D0/
C
      WRITE (*, '(A)')
     &   ' BCES regression (Akritas & Bershady 1996), 1998 formulas.',
     &   ' Each row of the input holds x, xerr, y, yerr and cov:',
     &   ' two standard deviations and the covariance of the errors.',
     &   ' The output file must not exist yet.'
      CALL LGASK(PROG, 0, INFILE, OUTFIL, NSIM, ISEED, FAULT)
      IF (FAULT .NE. ' ') GO TO 900
      CALL LGLOAD(PROG, INFILE, OUTFIL, .FALSE., NOLD, NMAX, 5,
     &   N, X, XERR, Y, YERR, COV, FAULT)
      IF (FAULT .NE. ' ') GO TO 900
      WRITE (*, '(A, I12)') ' Finished reading file.  NPTS =', N
C
      CALL LGFIT(.TRUE., 4, N, X, XERR, Y, YERR, COV, XI, ZETA, FIT)
      CALL LGFIT(.FALSE., 4, N, X, XERR, Y, YERR, COV, XI, ZETA, RFIT)
      DO 10 I = 1, NSIM
         CALL BOOTSPBEC(NMAX, N, ISEED, X, XERR, Y, YERR, COV,
     &      XB, XERRB, YB, YERRB, COVB)
         CALL BCMOMS(N, XB, YB, XBAR, YBAR, RAW)
         CALL BCVBAR(N, XERRB, YERRB, COVB, VBAR)
         CALL LGLINS(.TRUE., 4, XBAR(1), YBAR(1), RAW, VBAR, TALLY)
         CALL LGLINS(.FALSE., 4, XBAR(1), YBAR(1), RAW, VBAR, RTALLY)
   10 CONTINUE
      CALL LGMEAN(.FALSE., 2, 4, TALLY, BOOT)
      CALL LGMEAN(.FALSE., 2, 4, RTALLY, RBOOT)
C
      DO 20 PASS = 1, 2
         CALL LGOPEN(PASS, UNIT, OUTFIL, .FALSE., CREATE, IOS)
         IF (IOS .EQ. 0) WRITE (UNIT, 100, IOSTAT=IOS) (LABEL(K),
     &      (FIT(J, K), J = 1, 4), (BOOT(J, K), J = 1, 4), K = 1, 4)
         IF (IOS .EQ. 0) WRITE (UNIT, 110, IOSTAT=IOS)
     &      (FIT(2, K), FIT(7, K), K = 3, 4)
         CALL LGSHUT(PASS, UNIT, OUTFIL, CREATE, IOS, FAULT)
         IF (FAULT .NE. ' ') GO TO 900
   20 CONTINUE
      WRITE (*, 100) (LABEL(K),
     &   (FIT(J, K), J = 1, 4), (BOOT(J, K), J = 1, 4), K = 1, 4)
C
      CORREL = .FALSE.
      DO 30 I = 1, N
         IF (ABS(COV(I)) .GT. 0D0) CORREL = .TRUE.
   30 CONTINUE
      CALL LGLEFT(PROG, 'bootstrap', NSIM, 4, TALLY)
      CALL LGWHY(PROG, LABEL, 4, CORREL, FIT, RFIT)
      DO 40 K = 1, 4
         FIRST = LGSKIP(LABEL(K), 1, ' ')
         NAME = 'the bootstrap of ' // LABEL(K)(FIRST:)
         IF (LGREAL(RFIT(1, K))) CALL LGNOTE(PROG, NAME,
     &      'resamples with no such line or the wrong root',
     &      K, BOOT, RBOOT)
   40 CONTINUE
C
  900 IF (FAULT .NE. ' ') THEN
         CALL LGTELL(PROG, 'error', FAULT)
         CALL EXIT(2)
      END IF
C
  100 FORMAT (9X, 'fit', 11X, 'B', 6X, 'err(B)', 11X, 'A', 6X, 'err(A)',
     &   4(/A15, 4E12.3/6X, 'bootstrap', 4E12.3/'  '))
  110 FORMAT ('  '/' Comparison of variances for B:'/'  '/
     &   9X, 'fit', 6X, 'err(B) err(B) IFAB'/
     &   3X, 'OLS BISECTOR', 2E12.3/5X, 'Orthogonal', 2E12.3)
      END
