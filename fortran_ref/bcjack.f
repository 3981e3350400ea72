      SUBROUTINE BCJACK(LEGACY, NLINE, N, NREP, OMIT,
     &                  X, XERR, Y, YERR, COV, REP,
     &                  XJ, XERRJ, YJ, YERRJ, COVJ, XI, ZETA)
C
C     Purpose: jackknife the BCES lines, or with all errors zero the OLS
C     lines: leave out one row at a time, and fit the rest afresh.
C
C     Arguments
C       LEGACY                 in    true for the 1998 formulas
C       NLINE                  in    lines wanted, 2 to 6
C       N                      in    number of rows, at least 2
C       NREP                   in    number of fits; N for all of them
C       OMIT(NREP)             in    the row that each leaves out
C       X, XERR, Y, YERR, COV  in    the data
C       REP(5,NLINE,NREP)      out   the replicates, as in BCREP;
C                                    declared with exactly NLINE
C       XJ, ..., COVJ          work  N elements each
C       XI, ZETA               work  N*NLINE elements each
C
      IMPLICIT NONE
      LOGICAL LEGACY
      INTEGER NLINE, N, NREP, OMIT(NREP)
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION REP(5,NLINE,NREP)
      DOUBLE PRECISION XJ(N), XERRJ(N), YJ(N), YERRJ(N), COVJ(N)
      DOUBLE PRECISION XI(N,NLINE), ZETA(N,NLINE)
      INTEGER IREP
      EXTERNAL BCOMIT, BCREP
C
      DO 10 IREP = 1, NREP
         CALL BCOMIT(N, OMIT(IREP), X, XJ)
         CALL BCOMIT(N, OMIT(IREP), XERR, XERRJ)
         CALL BCOMIT(N, OMIT(IREP), Y, YJ)
         CALL BCOMIT(N, OMIT(IREP), YERR, YERRJ)
         CALL BCOMIT(N, OMIT(IREP), COV, COVJ)
         CALL BCREP(LEGACY, NLINE, N - 1, IREP,
     &              XJ, XERRJ, YJ, YERRJ, COVJ, REP, XI, ZETA)
   10 CONTINUE
      RETURN
      END
