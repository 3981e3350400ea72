      SUBROUTINE GBMIX(N, TRUTH, NG, MOST, STATE, GROUP, GAUSS, PRIOR)
C
C     Purpose: given the true x, draw each row's Gaussian, then the
C     Gaussians themselves, and then the parameters of their prior.
C
C     Arguments
C       N, TRUTH(2,N)  in      as in GBLINE
C       NG             in      number of Gaussians
C       MOST           in      the bound on PRIOR(2)
C       STATE(6)       in out  as in RNUNIF
C       GROUP(N)       out     each row's Gaussian
C       GAUSS(3,NG)    in out  of each: its share, mean and variance
C       PRIOR(3)       in out  the mean and the variance of their means,
C                              and the scale of all the variances
C
      IMPLICIT NONE
      INTEGER N, NG, GROUP(N)
      DOUBLE PRECISION TRUTH(2,N), MOST, STATE(6), GAUSS(3,NG), PRIOR(3)
      INTEGER COUNT, I, J
      DOUBLE PRECISION CHI2, ODDS, RATE, SHARES, SIZE, TOP, TOTAL, U
      EXTERNAL RNCHI2, RNNORM, RNUNIF
C
C     The greatest log probability, after adding Gumbel noise to each,
C     is a draw from those probabilities.
      DO 20 I = 1, N
         GROUP(I) = 1
         TOP = -1.0D300
         DO 10 J = 1, NG
            CALL RNUNIF(STATE, U)
            ODDS = LOG(GAUSS(1,J)/SQRT(GAUSS(3,J))/(-LOG(U)))
     &             - 0.5D0*(TRUTH(1,I) - GAUSS(2,J))**2/GAUSS(3,J)
            IF (ODDS .GT. TOP) THEN
               TOP = ODDS
               GROUP(I) = J
            END IF
   10    CONTINUE
   20 CONTINUE
C
      SHARES = 0.0D0
      DO 50 J = 1, NG
         COUNT = 0
         TOTAL = 0.0D0
         DO 30 I = 1, N
            IF (GROUP(I) .NE. J) GO TO 30
            COUNT = COUNT + 1
            TOTAL = TOTAL + (TRUTH(1,I) - PRIOR(1))
   30    CONTINUE
         CALL RNCHI2(STATE, 2*COUNT + 2, 0.0D0, GAUSS(1,J))
         SHARES = SHARES + GAUSS(1,J)
         SIZE = 1.0D0/(1.0D0/PRIOR(2) + DBLE(COUNT)/GAUSS(3,J))
         CALL RNNORM(STATE, PRIOR(1) + SIZE*TOTAL/GAUSS(3,J), SIZE,
     &               GAUSS(2,J))
         TOTAL = PRIOR(3)
         DO 40 I = 1, N
            IF (GROUP(I) .EQ. J)
     &         TOTAL = TOTAL + (TRUTH(1,I) - GAUSS(2,J))**2
   40    CONTINUE
         CALL RNCHI2(STATE, COUNT + 1, 0.0D0, CHI2)
         GAUSS(3,J) = TOTAL/CHI2
   50 CONTINUE
C
      TOTAL = 0.0D0
      DO 60 J = 1, NG
         GAUSS(1,J) = GAUSS(1,J)/SHARES
         TOTAL = TOTAL + GAUSS(2,J)
   60 CONTINUE
      CALL RNNORM(STATE, TOTAL/DBLE(NG), PRIOR(2)/DBLE(NG), PRIOR(1))
      TOTAL = PRIOR(3)
      RATE = 0.0D0
      DO 70 J = 1, NG
         TOTAL = TOTAL + (GAUSS(2,J) - PRIOR(1))**2
         RATE = RATE + 1.0D0/GAUSS(3,J)
   70 CONTINUE
      CALL RNCHI2(STATE, NG + 1, TOTAL/MOST, CHI2)
      PRIOR(2) = TOTAL/CHI2
      CALL RNCHI2(STATE, NG + 3, 0.0D0, CHI2)
      PRIOR(3) = CHI2/(RATE + 1.0D0/PRIOR(2))
      RETURN
      END
