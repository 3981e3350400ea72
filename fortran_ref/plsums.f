      SUBROUTINE PLSUMS(K, Z, LDZ, V, LDV, WEIGHT, INCW, HOLD, VALUE,
     &                  M, ROWS, MEAN, SPREAD, S)
C
C     Purpose: the weighted means of K columns over some rows, and their
C     debiased moments S = mean(dz dz' - V), as in eqs. 9 and 23.  A
C     point to pass through takes the place of the means.
C
C     Arguments
C       K, Z, LDZ, V, LDV     in   as in PLFITX
C       WEIGHT(*), INCW       in   the rows' weights, and the step
C                                  between them: 1, or 0 if one serves
C       HOLD, VALUE, M, ROWS  in   as in PLFITX
C       MEAN(K,2)             out  the means, in two parts as in BCMOMS
C       SPREAD(K)             out  the root mean squares about them
C       S(11,K)               out  the moments
C
      IMPLICIT NONE
      INTEGER K, LDZ, LDV, INCW, HOLD(K), M, ROWS(M)
      DOUBLE PRECISION Z(LDZ,K), V(LDV,LDV,*), WEIGHT(*), VALUE(K)
      DOUBLE PRECISION MEAN(K,2), SPREAD(K), S(11,K)
      INTEGER I, J, L, ROW
      DOUBLE PRECISION SV, SW, SZ, SZZ, W
C
      DO 40 J = 1, K
         SW = 0.0D0
         SZ = 0.0D0
         DO 10 I = 1, M
            W = WEIGHT(1+(ROWS(I)-1)*INCW)
            SW = SW + W
            SZ = SZ + W*(Z(ROWS(I),J) - Z(ROWS(1),J))
   10    CONTINUE
         MEAN(J,1) = Z(ROWS(1),J) + SZ/SW
         IF (HOLD(K) .NE. 0) MEAN(J,1) = VALUE(J)
         DO 30 L = 1, J
            SZ = 0.0D0
            SZZ = 0.0D0
            SV = 0.0D0
            DO 20 I = 1, M
               ROW = ROWS(I)
               W = WEIGHT(1+(ROW-1)*INCW)
               SZ = SZ + W*(Z(ROW,J) - MEAN(J,1))
               SZZ = SZZ + W*(Z(ROW,J) - MEAN(J,1))
     &                      *(Z(ROW,L) - MEAN(L,1))
               SV = SV + W*V(L,J,ROW)
   20       CONTINUE
            MEAN(J,2) = SZ/SW
            IF (HOLD(K) .NE. 0) MEAN(J,2) = 0.0D0
            S(L,J) = (SZZ - SV)/SW - MEAN(J,2)*MEAN(L,2)
            S(J,L) = S(L,J)
            IF (L .EQ. J) SPREAD(J) = SQRT(ABS(SZZ/SW - MEAN(J,2)**2))
   30    CONTINUE
   40 CONTINUE
      RETURN
      END
