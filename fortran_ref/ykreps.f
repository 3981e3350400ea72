      SUBROUTINE YKREPS(HOW, NREP, ROWS, ISEED, CLIP,
     &                  N, X, XERR, Y, YERR, COV, REP, PICKED, W)
C
C     Purpose: bootstrap or jackknife York's line or the WBE line.  Each
C     replicate is fitted and clipped afresh.
C
C     Arguments
C       HOW, ROWS              in      the resampling, as in BCPICK
C       NREP                   in      number of replicates
C       ISEED                  in out  as in BCPICK
C       CLIP                   in      as in YKFIT
C       N                      in      number of rows, at least 2
C       X, XERR, Y, YERR, COV  in      the data
C       REP(6,NREP)            out     the replicates, as RES of YKFIT
C       PICKED(N), W(7,N)      work
C
      IMPLICIT NONE
      INTEGER HOW, NREP, ROWS(*), ISEED, N, PICKED(N)
      DOUBLE PRECISION CLIP, X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION REP(6,NREP), W(7,N)
      INTEGER IREP, M
      EXTERNAL BCPICK, YKFIT
C
      DO 10 IREP = 1, NREP
         CALL BCPICK(HOW, N, IREP, ROWS, ISEED, M, PICKED)
         CALL YKFIT(CLIP, N, X, XERR, Y, YERR, COV, M, PICKED,
     &              REP(1,IREP), W)
   10 CONTINUE
      RETURN
      END
