      SUBROUTINE YKREPX(HOW, NREP, ROWS, LDROWS, ISEED, CLIP, N, X,
     &                  XERR, Y, YERR, COV, HOLD, VALUE, REP, PICKED, W)
C
C     Purpose: bootstrap or jackknife the line of YKFITX.  Each
C     replicate is fitted and clipped afresh.
C
C     Arguments
C       HOW, NREP, ROWS      in      as in PLREPX
C       LDROWS               in      the same
C       ISEED                in out  the same
C       CLIP, N, ..., VALUE  in      as in YKFITX; N is at least 2
C       REP(6,NREP)          out     the replicates, as RES of YKFIT
C       PICKED(N), W(7,2*N)  work
C
      IMPLICIT NONE
      INTEGER HOW, NREP, LDROWS, ROWS(LDROWS,*), ISEED, N, HOLD(2)
      INTEGER PICKED(N)
      DOUBLE PRECISION CLIP, X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION VALUE(2), REP(6,NREP), W(7,2*N)
      INTEGER IREP, M
      EXTERNAL BCPICK, BCVOID, YKFITX
C
      DO 10 IREP = 1, NREP
         CALL BCVOID(6, REP(1,IREP))
         IF (HOW .EQ. 2 .AND. LDROWS .LT. N) GO TO 10
         CALL BCPICK(HOW, N, 1, ROWS(1,IREP), ISEED, M, PICKED)
         CALL YKFITX(CLIP, N, X, XERR, Y, YERR, COV, HOLD, VALUE, M,
     &               PICKED, REP(1,IREP), W)
   10 CONTINUE
      RETURN
      END
