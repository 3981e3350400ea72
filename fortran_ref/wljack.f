      SUBROUTINE WLJACK(LEGACY, N, NREP, OMIT, X, Y, YERR, REP,
     &                  XJ, YJ, YERRJ, RES)
C
C     Purpose: jackknife the WLS line: leave out one row at a time, and
C     fit the rest afresh.
C
C     Arguments
C       LEGACY              in    true for the 1998 formulas
C       N                   in    number of rows, at least 2
C       NREP                in    number of fits; N for all of them
C       OMIT(NREP)          in    the row that each leaves out
C       X, Y, YERR          in    the data
C       REP(5,NREP)         out   the replicates, as in WLREP
C       XJ, YJ, YERRJ, RES  work  N elements each
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER N, NREP, OMIT(NREP)
      DOUBLE PRECISION X(N), Y(N), YERR(N), REP(5,NREP)
      DOUBLE PRECISION XJ(N), YJ(N), YERRJ(N), RES(N)
      INTEGER IREP
      EXTERNAL BCOMIT, WLREP
C
      DO 10 IREP = 1, NREP
         CALL BCOMIT(N, OMIT(IREP), X, XJ)
         CALL BCOMIT(N, OMIT(IREP), Y, YJ)
         CALL BCOMIT(N, OMIT(IREP), YERR, YERRJ)
         CALL WLREP(LEGACY, N - 1, IREP, XJ, YJ, YERRJ, REP, RES)
   10 CONTINUE
      RETURN
      END
