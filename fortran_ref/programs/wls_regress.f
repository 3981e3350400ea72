      PROGRAM WLSREG
C
C     Purpose: wls_regress, the weighted least-squares line and its
C     bootstrap, with the dialogue, formulas, random stream and report
C     of the 1998 program.
C
C     Input and output
C       Standard input   input file, output file, resamples, seed
C       Input columns    x, y, yerr; at most NMAX rows
C       Standard error   notices; or one error, with exit status 2
C
      IMPLICIT NONE
      CHARACTER*(*) PROG
      INTEGER NMAX, NOLD, UNIT
      PARAMETER (PROG = 'wls_regress')
      PARAMETER (NMAX = 2000000, NOLD = 1000, UNIT = 11)
      CHARACTER INFILE*4096, OUTFIL*4096, FAULT*4300
      DOUBLE PRECISION X(NMAX), XERR(NMAX), Y(NMAX), YERR(NMAX),
     &   COV(NMAX), XB(NMAX), YB(NMAX), YERRB(NMAX), RES(NMAX)
      DOUBLE PRECISION BELOW
C     The report's numbers; and with an R, the right ones for notices.
      DOUBLE PRECISION FIT(7, 1), BOOT(7, 1), TALLY(3, 3, 1)
      DOUBLE PRECISION RFIT(7, 1), RBOOT(7, 1), RTALLY(3, 3, 1)
      INTEGER N, NSIM, ISEED, I, J, PASS, IOS
      LOGICAL CREATE, LGREAL
      EXTERNAL BOOTSPE, LGASK, LGLEFT, LGLOAD, LGMEAN, LGNONE, LGNOTE,
     &   LGOPEN, LGREAL, LGSHUT, LGTELL, LGWADD, LGWFIT
      DATA TALLY /9*0D0/, RTALLY /9*0D0/, BELOW /0D0/
C
      WRITE (*, '(A)')
     &   ' WLS regression (Akritas & Bershady 1996), 1998 formulas.',
     &   ' Each row of the input holds x, y and yerr.'
      CALL LGASK(PROG, 0, INFILE, OUTFIL, NSIM, ISEED, FAULT)
      IF (FAULT .NE. ' ') GO TO 900
      CALL LGLOAD(PROG, INFILE, OUTFIL, .FALSE., NOLD, NMAX, 3,
     &   N, X, XERR, Y, YERR, COV, FAULT)
      IF (FAULT .NE. ' ') GO TO 900
      WRITE (*, '(A, I12)') ' Finished reading file.  NPTS =', N
C
      CALL LGWFIT(.TRUE., N, X, Y, YERR, RES, FIT)
      CALL LGWFIT(.FALSE., N, X, Y, YERR, RES, RFIT)
      DO 10 I = 1, NSIM
         CALL BOOTSPE(NMAX, N, X, Y, YERR, XB, YB, YERRB, ISEED)
         CALL LGWADD(.TRUE., N, XB, YB, YERRB, RES, TALLY, BELOW)
         CALL LGWADD(.FALSE., N, XB, YB, YERRB, RES, RTALLY, BELOW)
   10 CONTINUE
C     The original counts a negative variance as 0 in the mean of s, but
C     not in its sum of squares.
      TALLY(3, 3, 1) = TALLY(3, 3, 1) + BELOW
      CALL LGMEAN(.FALSE., 3, 1, TALLY, BOOT)
      CALL LGMEAN(.FALSE., 3, 1, RTALLY, RBOOT)
C
      DO 20 PASS = 1, 2
         CALL LGOPEN(PASS, UNIT, OUTFIL, .FALSE., CREATE, IOS)
         IF (IOS .EQ. 0) WRITE (UNIT, 100, IOSTAT=IOS)
     &      (FIT(J, 1), J = 1, 5), (BOOT(J, 1), J = 1, 6)
         CALL LGSHUT(PASS, UNIT, OUTFIL, CREATE, IOS, FAULT)
         IF (FAULT .NE. ' ') GO TO 900
   20 CONTINUE
C
      CALL LGLEFT(PROG, 'bootstrap', NSIM, 1, TALLY)
      IF (LGREAL(RFIT(1, 1))) THEN
         CALL LGNOTE(PROG, 'WLSS(Y|X)', 'a negative intrinsic variance',
     &      1, FIT, RFIT)
         CALL LGNOTE(PROG, 'the bootstrap of WLSS(Y|X)',
     &      'resamples with a negative intrinsic variance',
     &      1, BOOT, RBOOT)
      ELSE
         CALL LGNONE(PROG, 'WLSS(Y|X)',
     &      'a row has no error and there is no intrinsic scatter')
      END IF
C
  900 IF (FAULT .NE. ' ') THEN
         CALL LGTELL(PROG, 'error', FAULT)
         CALL EXIT(2)
      END IF
C
  100 FORMAT (9X, 'fit', 11X, 'B', 6X, 'err(B)', 11X, 'A', 6X, 'err(A)',
     &   11X, 's', 6X, 'err(s)'/
     &   3X, 'WLSS(Y|X)', 5E12.3/2X, 'bootstrap:', 6E12.3)
      END
