      SUBROUTINE MLWORK(K, M, LWORK)
C
C     Purpose: the length of the work space of MLFITX.  It is at most
C     1600 + 10*M for a line, and 1500000 + 82*M for any plane.
C
C     Arguments
C       K      in   number of predictors plus 1
C       M      in   number of rows to fit
C       LWORK  out  the length
C
      IMPLICIT NONE
      INTEGER K, M, LWORK
      INTEGER NP
C
      NP = K*(K + 3)/2 + 2
      LWORK = ((K + 1)*(K + 2)/2 + 4)*M
     &        + (NP + 1)*(NP + 2)/2*(3*K*K + 7*K + 16)
      RETURN
      END
