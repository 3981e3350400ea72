      PROGRAM SLOPES
C
C     Purpose: slopes, the six OLS lines of Isobe et al. 1990 with
C     analytic, bootstrap and jackknife errors, and with the dialogue,
C     formulas, random stream and report of the 1998 program.
C
C     Input and output
C       Standard input   input file, output file, resamples, seed
C       Input columns    x, y; at most NMAX rows
C       Standard error   notices; or one error, with exit status 2
C
      IMPLICIT NONE
      CHARACTER*(*) PROG
      INTEGER NMAX, NOLD, UNIT
      PARAMETER (PROG = 'slopes')
      PARAMETER (NMAX = 2000000, NOLD = 500, UNIT = 11)
      CHARACTER INFILE*4096, OUTFIL*4096, FAULT*4300, LABEL(6)*18
      DOUBLE PRECISION X(NMAX), XERR(NMAX), Y(NMAX), YERR(NMAX),
     &   COV(NMAX), XB(NMAX), YB(NMAX), XI(NMAX, 6), ZETA(NMAX, 6)
      DOUBLE PRECISION XBAR(2), YBAR(2), RAW(3), VBAR(3)
      DOUBLE PRECISION XAVG, VARX, YAVG, VARY, VARXY, RHO
C     The report's three tables, and the right numbers for notices.
      DOUBLE PRECISION FIT(7, 6), BOOT(7, 6), JACK(7, 6), RFIT(7, 6)
      DOUBLE PRECISION BTALLY(3, 3, 6), JTALLY(3, 3, 6)
      INTEGER N, NSIM, ISEED, I, J, K, ORDER(4), PASS, IOS
      LOGICAL CREATE
      EXTERNAL BCMOMS, BOOTSP, DATSTT, LGASK, LGFIT, LGJACK, LGLEFT,
     &   LGLINS, LGLOAD, LGMEAN, LGOPEN, LGSHUT, LGTELL, LGWHY
      DATA LABEL /'Ols(Y/X)', 'Ols(X/Y)', 'Ols Bisector', 'Orthogonal',
     &   'Reduced Maj Axis', 'Mean Ols'/
C     This report has the intercept before the slope.
      DATA ORDER /3, 4, 1, 2/
      DATA VBAR /3*0D0/, BTALLY /54*0D0/, JTALLY /54*0D0/
C
      CALL LGASK(PROG, 6, INFILE, OUTFIL, NSIM, ISEED, FAULT)
      IF (FAULT .NE. ' ') GO TO 900
      CALL LGLOAD(PROG, INFILE, OUTFIL, .TRUE., NOLD, NMAX, 2,
     &   N, X, XERR, Y, YERR, COV, FAULT)
      IF (FAULT .NE. ' ') GO TO 900
C
      CALL DATSTT(NMAX, N, X, Y, XAVG, VARX, YAVG, VARY, VARXY, RHO)
C     A mean of rounded data often ends in 5. Summed row by row, it
C     rounds alike in both builds.
      XAVG = 0D0
      YAVG = 0D0
      DO 10 I = 1, N
         XAVG = XAVG + X(I)
         YAVG = YAVG + Y(I)
   10 CONTINUE
      XAVG = XAVG/DBLE(N)
      YAVG = YAVG/DBLE(N)
C
      CALL LGFIT(.TRUE., 6, N, X, XERR, Y, YERR, COV, XI, ZETA, FIT)
      CALL LGFIT(.FALSE., 6, N, X, XERR, Y, YERR, COV, XI, ZETA, RFIT)
      DO 20 I = 1, NSIM
         CALL BOOTSP(NMAX, N, X, Y, XB, YB, ISEED)
         CALL BCMOMS(N, XB, YB, XBAR, YBAR, RAW)
         CALL LGLINS(.TRUE., 6, XBAR(1), YBAR(1), RAW, VBAR, BTALLY)
   20 CONTINUE
      CALL LGMEAN(.FALSE., 2, 6, BTALLY, BOOT)
      CALL LGJACK(N, X, Y, XB, YB, JTALLY)
      CALL LGMEAN(.TRUE., 2, 6, JTALLY, JACK)
C
      DO 30 PASS = 1, 2
         CALL LGOPEN(PASS, UNIT, OUTFIL, .TRUE., CREATE, IOS)
         IF (IOS .EQ. 0) WRITE (UNIT, 100, IOSTAT=IOS) INFILE, N,
     &      (X(I), Y(I), I = 1, N)
         IF (IOS .EQ. 0) WRITE (UNIT, 110, IOSTAT=IOS)
     &      XAVG, SQRT(VARX), YAVG, SQRT(VARY),
     &      DBLE(N)*VARX, DBLE(N)*VARY, DBLE(N)*VARXY, RHO
         IF (IOS .EQ. 0) WRITE (UNIT, 140, IOSTAT=IOS)
     &      (LABEL(K), (FIT(ORDER(J), K), J = 1, 4), K = 1, 6)
         IF (IOS .EQ. 0) WRITE (UNIT, 120, IOSTAT=IOS) NSIM, ISEED
         IF (IOS .EQ. 0) WRITE (UNIT, 140, IOSTAT=IOS)
     &      (LABEL(K), (BOOT(ORDER(J), K), J = 1, 4), K = 1, 6)
         IF (IOS .EQ. 0) WRITE (UNIT, 130, IOSTAT=IOS)
         IF (IOS .EQ. 0) WRITE (UNIT, 140, IOSTAT=IOS)
     &      (LABEL(K), (JACK(ORDER(J), K), J = 1, 4), K = 1, 6)
         CALL LGSHUT(PASS, UNIT, OUTFIL, CREATE, IOS, FAULT)
         IF (FAULT .NE. ' ') GO TO 900
   30 CONTINUE
C
      CALL LGLEFT(PROG, 'bootstrap', NSIM, 6, BTALLY)
      CALL LGLEFT(PROG, 'jackknife', N, 6, JTALLY)
      CALL LGWHY(PROG, LABEL, 6, .FALSE., FIT, RFIT)
C
  900 IF (FAULT .NE. ' ') THEN
         CALL LGTELL(PROG, 'error', FAULT)
         CALL EXIT(2)
      END IF
C
  100 FORMAT (' '/
     &   7X, 'Slopes:  Analytical And Simulation Calculations Of'/
     &   14X, 'Linear Regressions And Uncertainties'/' '/
     &   11X, 'Input Data File:  ', A9, '  # Points:  ', I4/' '/
     &   (1X, 2F10.3))
  110 FORMAT (' '/5X, 'Xavg = ', F10.5, '  +/- ', F10.5/
     &   5X, 'Yavg = ', F12.5, '  +/- ', F10.5/
     &   5X, 'Sxx = ', F12.5, '  Syy = ', F12.5, '  Sxy = ', F12.5/
     &   5X, 'Pearson Correlation Coefficient = ', F10.5/' '/
     &   13X, 'Six Linear Regressions: Analytical Results'/
     &   7X, 'A = Intercept,  B = Slope,  Sd = Standard Deviation')
  120 FORMAT (4(' '/), 5X, 'Bootstrap Simulation Results: ', I5,
     &   ' Simulations With  Seed:', I5/
     &   3X,'(Regression Coefficient Averages And Standard Deviations)')
  130 FORMAT (4(' '/), 17X, 'Jackknife Simulation Results: '/
     &   3X,'(Regression Coefficient Averages And Standard Deviations)')
  140 FORMAT (' '/29X, 'A', 7X, 'Sd(A)', 7X, 'B', 7X, 'Sd(B)'/' '/
     &   (1X, A18, ': ', 4F10.3))
      END
