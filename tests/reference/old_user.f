C     A program as a user of the 1998 package would have written it:
C     implicit types, arrays longer than the data, and its own averaging
C     of the bootstrap.  It reads N, NSIM, ISEED and the five columns,
C     and prints one named row of numbers a line.
      PROGRAM OLDUSR
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      PARAMETER (NMAX = 1000, NMOD = 4)
      REAL RAN3
      DIMENSION X(NMAX), XERR(NMAX), Y(NMAX), YERR(NMAX), COV(NMAX)
      DIMENSION XS(NMAX), XES(NMAX), YS(NMAX), YES(NMAX), COVS(NMAX)
      DIMENSION XI(NMAX,NMOD), ZETA(NMAX,NMOD), RES(NMAX)
      DIMENSION A(6), B(6), AVAR(6), BVAR(6), BIFAB(4), BMEAN(6)
C
      READ (5,*) N, NSIM, ISEED
      READ (5,*) (X(I), XERR(I), Y(I), YERR(I), COV(I), I = 1, N)
C
      CALL BESS(NMAX, NMOD, N, X, XERR, Y, YERR, COV,
     &          A, B, AVAR, BVAR, BIFAB, XI, ZETA)
      WRITE (6,900) 'BESS', (A(K), K = 1, 4), (B(K), K = 1, 4),
     &   (AVAR(K), K = 1, 4), (BVAR(K), K = 1, 4), BIFAB(3), BIFAB(4)
      WRITE (6,900) 'XI', ((XI(I,K), I = 1, N), K = 1, 4)
      WRITE (6,900) 'ZETA', ((ZETA(I,K), I = 1, N), K = 1, 4)
      CALL WLSS(NMAX, N, X, Y, YERR, AW, AWVAR, BW, BWVAR, EVAR, RES)
      WRITE (6,900) 'WLSS', AW, AWVAR, BW, BWVAR, EVAR
      WRITE (6,900) 'RES', (RES(I), I = 1, N)
      CALL SIXLIN(NMAX, N, X, Y, A, AVAR, B, BVAR)
      WRITE (6,900) 'SIXLIN', A, AVAR, B, BVAR
      CALL DATSTT(NMAX, N, X, Y, XAVG, VARX, YAVG, VARY, VARXY, RHO)
      WRITE (6,900) 'DATSTT', XAVG, VARX, YAVG, VARY, VARXY, RHO
C
C     The first call seeds the stream, whatever the sign of the seed.
      JSEED = ISEED
      DO 10 K = 1, 6
         BMEAN(K) = 0.0D0
   10 CONTINUE
      DO 30 ISIM = 1, NSIM
         CALL BOOTSPBEC(NMAX, N, JSEED, X, XERR, Y, YERR, COV,
     &                  XS, XES, YS, YES, COVS)
         CALL BESS(NMAX, NMOD, N, XS, XES, YS, YES, COVS,
     &             A, B, AVAR, BVAR, BIFAB, XI, ZETA)
         DO 20 K = 1, 4
            BMEAN(K) = BMEAN(K) + B(K)/NSIM
   20    CONTINUE
   30 CONTINUE
      WRITE (6,900) 'BOOTSPBEC', (BMEAN(K), K = 1, 4)
      WRITE (6,900) 'ISEED', DBLE(JSEED)
C
      JSEED = -IABS(ISEED)
      BWMEAN = 0.0D0
      DO 40 ISIM = 1, NSIM
         CALL BOOTSPE(NMAX, N, X, Y, YERR, XS, YS, YES, JSEED)
         CALL WLSS(NMAX, N, XS, YS, YES,
     &             AW, AWVAR, BW, BWVAR, EVAR, RES)
         BWMEAN = BWMEAN + BW/NSIM
   40 CONTINUE
      WRITE (6,900) 'BOOTSPE', BWMEAN
C
      JSEED = -IABS(ISEED)
      DO 50 K = 1, 6
         BMEAN(K) = 0.0D0
   50 CONTINUE
      DO 70 ISIM = 1, NSIM
         CALL BOOTSP(NMAX, N, X, Y, XS, YS, JSEED)
         CALL SIXLIN(NMAX, N, XS, YS, A, AVAR, B, BVAR)
         DO 60 K = 1, 6
            BMEAN(K) = BMEAN(K) + B(K)/NSIM
   60    CONTINUE
   70 CONTINUE
      WRITE (6,900) 'BOOTSP', BMEAN
C
      JSEED = -IABS(ISEED)
      DO 80 I = 1, 8
         RES(I) = RAN3(JSEED)
   80 CONTINUE
      WRITE (6,900) 'RAN3', (RES(I), I = 1, 8)
      WRITE (6,900) 'INPUT',
     &   (X(I), XERR(I), Y(I), YERR(I), COV(I), I = 1, N)
C
C     More rows than the arrays hold.
      M = NMAX + 1
      CALL BOOTSPBEC(NMAX, M, JSEED, X, XERR, Y, YERR, COV,
     &               XS, XES, YS, YES, COVS)
      CALL BOOTSPE(NMAX, M, X, Y, YERR, XS, YS, YES, JSEED)
      CALL BOOTSP(NMAX, M, X, Y, XS, YS, JSEED)
      CALL BESS(NMAX, NMOD, M, X, XERR, Y, YERR, COV,
     &          A, B, AVAR, BVAR, BIFAB, XI, ZETA)
      CALL WLSS(NMAX, M, X, Y, YERR, AW, AWVAR, BW, BWVAR, EVAR, RES)
      CALL SIXLIN(NMAX, M, X, Y, A, AVAR, BMEAN, BVAR)
      CALL DATSTT(NMAX, M, X, Y, XAVG, VARX, YAVG, VARY, VARXY, RHO)
      WRITE (6,900) 'OVERRUN', B(1), BW, BMEAN(1), XAVG
  900 FORMAT (A, 4000(1X, 1PE24.16E3))
      END
