      SUBROUTINE MLREPX(HOW, NREP, ROWS, LDROWS, ISEED,
     &                  K, N, Z, LDZ, V, LDV, LIMIT, WEIGHT, LOW, HIGH,
     &                  STRAYS, VARIES, X0, HOLD, VALUE,
     &                  COEF, CVAR, LDC, SCAT, WHOLE, PICKED, WORK,
     &                  LWORK)
C
C     Purpose: bootstrap or jackknife the fit of MLFITX.  Each replicate
C     is the whole definition applied to its own rows.
C
C     Arguments
C       HOW, NREP, ROWS    in      as in PLREPX
C       LDROWS             in      the same
C       ISEED              in out  the same
C       K, N, ..., VALUE   in      as in MLFITX; N is at least 2
C       COEF(LDC,4,NREP)   out     the replicates, as in MLFITX
C       CVAR(LDC,4,NREP)   out     their widened variances
C       LDC                in      at least K
C       SCAT(3,4,NREP)     out     as in MLFITX
C       WHOLE(5,NREP)      out     the same
C       PICKED(N)          work
C       WORK(LWORK)        work
C       LWORK              in      at least N more than MLWORK gives
C
      IMPLICIT NONE
      INTEGER HOW, NREP, LDROWS, ROWS(LDROWS,*), ISEED, K, N, LDZ, LDV
      INTEGER LIMIT(N), HOLD(K), LDC, PICKED(N), LWORK
      LOGICAL STRAYS, VARIES
      DOUBLE PRECISION Z(LDZ,K), V(LDV,LDV,N), WEIGHT(N), LOW(N)
      DOUBLE PRECISION HIGH(N), X0, VALUE(K), COEF(LDC,4,NREP)
      DOUBLE PRECISION CVAR(LDC,4,NREP), SCAT(3,4,NREP), WHOLE(5,NREP)
      DOUBLE PRECISION WORK(LWORK)
      INTEGER IREP, J, LINE, M
      DOUBLE PRECISION C(11,4), CC(11,11,2,4)
      EXTERNAL BCPICK, BCVOID, MLFITX
C
      DO 30 IREP = 1, NREP
         CALL BCVOID(LDC*4, COEF(1,1,IREP))
         CALL BCVOID(LDC*4, CVAR(1,1,IREP))
         CALL BCVOID(3*4, SCAT(1,1,IREP))
         CALL BCVOID(5, WHOLE(1,IREP))
         IF (K .GT. MIN(11, LDC) .OR. LWORK .LE. N) GO TO 30
         IF (HOW .EQ. 2 .AND. LDROWS .LT. N) GO TO 30
         CALL BCPICK(HOW, N, 1, ROWS(1,IREP), ISEED, M, PICKED)
         CALL MLFITX(K, N, Z, LDZ, V, LDV, LIMIT, WEIGHT, LOW, HIGH,
     &               STRAYS, VARIES, X0, HOLD, VALUE, M, PICKED, C, CC,
     &               11, SCAT(1,1,IREP), WHOLE(1,IREP), WORK, WORK(N+1),
     &               LWORK - N)
         DO 20 LINE = 1, 4
            DO 10 J = 1, K
               COEF(J,LINE,IREP) = C(J,LINE)
               CVAR(J,LINE,IREP) = CC(J,J,1,LINE)
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
