      SUBROUTINE MLREPS(HOW, NREP, ROWS, ISEED,
     &                  N, X, XERR, Y, YERR, COV, LIMIT, REP, PICKED, W)
C
C     Purpose: bootstrap or jackknife the likelihood fit.  Each
C     replicate is a whole new search, with its own shape of true x.
C
C     Arguments
C       HOW, ROWS          in      the resampling, as in BCPICK
C       NREP               in      number of replicates
C       ISEED              in out  as in BCPICK
C       N, X, ..., LIMIT   in      as in MLFIT; N is at least 2
C       REP(7,4,NREP)      out     the replicates, as RES of MLFIT
C       PICKED(N), W(6,N)  work
C
      IMPLICIT NONE
      INTEGER HOW, NREP, ROWS(*), ISEED, N, LIMIT(N), PICKED(N)
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION REP(7,4,NREP), W(6,N)
      INTEGER IREP, M
      DOUBLE PRECISION LOGL
      EXTERNAL BCPICK, MLFIT
C
      DO 10 IREP = 1, NREP
         CALL BCPICK(HOW, N, IREP, ROWS, ISEED, M, PICKED)
         CALL MLFIT(N, X, XERR, Y, YERR, COV, LIMIT, M, PICKED,
     &              REP(1,1,IREP), LOGL, W)
   10 CONTINUE
      RETURN
      END
