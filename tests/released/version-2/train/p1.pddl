(define (problem to-d) (:domain walk) (:objects a b c d)
  (:init (at a) (path a b) (path b c) (path c d)
    (= (distance a b) 2) (= (distance b c) 3) (= (distance c d) 4) (= (total-cost) 0))
  (:goal (at d)) (:metric minimize (total-cost)))
