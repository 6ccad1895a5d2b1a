; Against the reference: 12 matched, 0 missing, 0 surplus
(define (domain miconic)
  (:requirements :strips :typing :negative-preconditions :conditional-effects)
  (:types passenger floor)
  (:predicates
    (origin ?p - passenger ?f - floor)
    (destin ?p - passenger ?f - floor)
    (above ?lower ?upper - floor)
    (boarded ?p - passenger)
    (served ?p - passenger)
    (lift-at ?f - floor))

  (:action stop
    :parameters (?f - floor)
    :precondition (and
      (lift-at ?f))
    :effect (and
      (forall (?passenger - passenger) (when (destin ?passenger ?f) (not (boarded ?passenger))))
      (forall (?passenger - passenger) (when (and (boarded ?passenger) (destin ?passenger ?f)) (served ?passenger)))
      (forall (?passenger - passenger) (when (and (origin ?passenger ?f) (not (served ?passenger))) (boarded ?passenger)))))

  (:action up
    :parameters (?from ?to - floor)
    :precondition (and
      (above ?from ?to)
      (lift-at ?from))
    :effect (and
      (not (lift-at ?from))
      (lift-at ?to)))

  (:action down
    :parameters (?from ?to - floor)
    :precondition (and
      (above ?to ?from)
      (lift-at ?from))
    :effect (and
      (not (lift-at ?from))
      (lift-at ?to))))
