      SUBROUTINE GBPOST(N, X, XERR, Y, YERR, COV, LIMIT, NG, NBURN,
     &                  NDRAW, NTHIN, ISEED, DRAWS, GROUP, TRUTH, GAUSS)
C
C     Purpose: draws from the posterior of a line, under the model and
C     priors of Kelly (2007, ApJ 665, 1489), by one chain of Gibbs
C     steps.  A limit bounds the measured y.  The draws are NaN if there
C     are under five detections, which leaves the posterior improper, or
C     if x or y has no spread.
C
C     Arguments
C       N, X, ..., LIMIT  in    as in MLFIT
C       NG                in    number of Gaussians for true x, from 1
C       NBURN             in    number of sweeps to drop at first
C       NDRAW             in    number of draws
C       NTHIN             in    number of sweeps for each, from 1
C       ISEED             in    as in RNSEED
C       DRAWS(6,NDRAW)    out   slope, intercept, intrinsic variance,
C                               correlation of the true values, and the
C                               mean and standard deviation of true x
C       GROUP(N)          work
C       TRUTH(2,N)        work
C       GAUSS(3,NG)       work
C
      IMPLICIT NONE
      INTEGER N, LIMIT(N), NG, NBURN, NDRAW, NTHIN, ISEED, GROUP(N)
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION DRAWS(6,NDRAW), TRUTH(2,N), GAUSS(3,NG)
      INTEGER FOUND, I, IDRAW, J, NSWEEP, SWEEP
      DOUBLE PRECISION MEAN, MOST, VAR, LINE(3), PRIOR(3), RAW(3)
      DOUBLE PRECISION STATE(6), XBAR(2), YBAR(2)
      EXTERNAL BCCOPY, BCMOMS, BCVOID, GBLINE, GBMIX, GBROW, RNSEED
C
      DO 10 IDRAW = 1, NDRAW
         CALL BCVOID(6, DRAWS(1,IDRAW))
   10 CONTINUE
      FOUND = 0
      DO 20 I = 1, N
         IF (LIMIT(I) .EQ. 0) FOUND = FOUND + 1
         TRUTH(1,I) = X(I)
         TRUTH(2,I) = Y(I)
   20 CONTINUE
      IF (FOUND .LT. 5) RETURN
      CALL BCMOMS(N, X, Y, XBAR, YBAR, RAW)
      IF (.NOT. (RAW(1) .GT. 0.0D0 .AND. RAW(2) .GT. 0.0D0)) RETURN
C
      MOST = 1.5D0*RAW(1)*DBLE(N)/DBLE(N - 1)
      PRIOR(1) = XBAR(1)
      PRIOR(2) = RAW(1)
      PRIOR(3) = RAW(1)
      DO 30 J = 1, NG
         GAUSS(1,J) = 1.0D0/DBLE(NG)
         GAUSS(2,J) = XBAR(1)
         GAUSS(3,J) = RAW(1)
   30 CONTINUE
      LINE(3) = RAW(2)
      CALL RNSEED(ISEED, STATE)
C
      DO 80 IDRAW = 1, NDRAW
         NSWEEP = NTHIN
         IF (IDRAW .EQ. 1) NSWEEP = NBURN + NTHIN
         DO 50 SWEEP = 1, NSWEEP
            CALL GBLINE(N, TRUTH, STATE, LINE)
            CALL GBMIX(N, TRUTH, NG, MOST, STATE, GROUP, GAUSS, PRIOR)
            DO 40 I = 1, N
               J = GROUP(I)
               CALL GBROW(X(I), XERR(I), Y(I), YERR(I), COV(I),
     &                    LIMIT(I), LINE, GAUSS(2,J), GAUSS(3,J), STATE,
     &                    TRUTH(1,I), TRUTH(2,I))
   40       CONTINUE
   50    CONTINUE
         MEAN = 0.0D0
         DO 60 J = 1, NG
            MEAN = MEAN + GAUSS(1,J)*GAUSS(2,J)
   60    CONTINUE
         VAR = 0.0D0
         DO 70 J = 1, NG
            VAR = VAR + GAUSS(1,J)*(GAUSS(3,J) + (GAUSS(2,J) - MEAN)**2)
   70    CONTINUE
         CALL BCCOPY(3, LINE, DRAWS(1,IDRAW))
         DRAWS(4,IDRAW) = LINE(1)*SQRT(VAR/(LINE(1)**2*VAR + LINE(3)))
         DRAWS(5,IDRAW) = MEAN
         DRAWS(6,IDRAW) = SQRT(VAR)
   80 CONTINUE
      RETURN
      END
