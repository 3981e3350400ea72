      SUBROUTINE GBLINE(N, TRUTH, STATE, LINE)
C
C     Purpose: draw the line given the true points, and then its
C     intrinsic variance.  The priors are flat in all three.
C
C     Arguments
C       N           in      number of rows, at least 5
C       TRUTH(2,N)  in      each row's true x and y
C       STATE(6)    in out  as in RNUNIF
C       LINE(3)     in out  as in GBROW; the variance is read
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION TRUTH(2,N), STATE(6), LINE(3)
      INTEGER I
      DOUBLE PRECISION CHI2, HEIGHT, SRR, TOTAL, MEAN(2), S(11,2)
      EXTERNAL BCTALY, RNCHI2, RNNORM
C
      TOTAL = 0.0D0
      DO 10 I = 1, N
         CALL BCTALY(2, .TRUE., 1.0D0, TRUTH(1,I), TOTAL, MEAN, S)
   10 CONTINUE
      CALL RNNORM(STATE, S(1,2)/S(1,1), LINE(3)/(TOTAL*S(1,1)), LINE(1))
      CALL RNNORM(STATE, MEAN(2), LINE(3)/TOTAL, HEIGHT)
      LINE(2) = HEIGHT - LINE(1)*MEAN(1)
      SRR = 0.0D0
      DO 20 I = 1, N
         SRR = SRR + (TRUTH(2,I) - HEIGHT
     &                - LINE(1)*(TRUTH(1,I) - MEAN(1)))**2
   20 CONTINUE
      CALL RNCHI2(STATE, N - 2, 0.0D0, CHI2)
      LINE(3) = SRR/CHI2
      RETURN
      END
