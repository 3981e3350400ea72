      SUBROUTINE PLREPX(HOW, NREP, ROWS, LDROWS, ISEED,
     &                  K, N, Z, LDZ, V, LDV, WEIGHT, HOLD, VALUE,
     &                  COEF, CVAR, LDC, EVAR, PICKED, XI)
C
C     Purpose: bootstrap or jackknife the fit of PLFITX.  Each replicate
C     is fitted afresh, each row with its own weight.
C
C     Arguments
C       HOW                in      1 to draw N rows from the legacy
C                                  stream, 2 to take a column of ROWS,
C                                  3 to leave out its first element
C       NREP               in      number of replicates
C       ROWS(LDROWS,NREP)  in      row numbers; not read if HOW is 1
C       LDROWS             in      at least N if HOW is 2, else 1
C       ISEED              in out  as in BCPICK
C       K, N, ..., VALUE   in      as in PLFITX; N is at least 2
C       COEF(LDC,6,NREP)   out     the replicates, as in PLFITX
C       CVAR(LDC,6,NREP)   out     their variances
C       LDC                in      at least K
C       EVAR(6,NREP)       out     their intrinsic variances
C       PICKED(N), XI(N*K) work
C
      IMPLICIT NONE
      INTEGER HOW, NREP, LDROWS, ROWS(LDROWS,*), ISEED, K, N, LDZ, LDV
      INTEGER HOLD(K), LDC, PICKED(N)
      DOUBLE PRECISION Z(LDZ,K), V(LDV,LDV,N), WEIGHT(N), VALUE(K)
      DOUBLE PRECISION COEF(LDC,6,NREP), CVAR(LDC,6,NREP), EVAR(6,NREP)
      DOUBLE PRECISION XI(N*K)
      INTEGER IREP, J, LINE, M
      DOUBLE PRECISION C(11,6), CC(11,11,6)
      EXTERNAL BCPICK, BCVOID, PLFITX
C
      DO 30 IREP = 1, NREP
         CALL BCVOID(LDC*6, COEF(1,1,IREP))
         CALL BCVOID(LDC*6, CVAR(1,1,IREP))
         CALL BCVOID(6, EVAR(1,IREP))
         IF (K .GT. MIN(11, LDC)) GO TO 30
         IF (HOW .EQ. 2 .AND. LDROWS .LT. N) GO TO 30
         CALL BCPICK(HOW, N, 1, ROWS(1,IREP), ISEED, M, PICKED)
         CALL PLFITX(K, N, Z, LDZ, V, LDV, WEIGHT, HOLD, VALUE, M,
     &               PICKED, C, CC, 11, EVAR(1,IREP), XI)
         DO 20 LINE = 1, 6
            DO 10 J = 1, K
               COEF(J,LINE,IREP) = C(J,LINE)
               CVAR(J,LINE,IREP) = CC(J,J,LINE)
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
