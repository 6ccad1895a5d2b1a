(define (domain miconic)
  (:requirements :strips :typing)
  (:types passenger floor)
  (:predicates
    (origin ?p - passenger ?f - floor)
    (destin ?p - passenger ?f - floor)
    (above ?lower ?upper - floor)
    (boarded ?p - passenger)
    (not-boarded ?p - passenger)
    (served ?p - passenger)
    (not-served ?p - passenger)
    (lift-at ?f - floor))

  (:action board
    :parameters (?f - floor ?p - passenger)
    :precondition (and
      (origin ?p ?f)
      (lift-at ?f))
    :effect (and
      (boarded ?p)))

  (:action depart
    :parameters (?f - floor ?p - passenger)
    :precondition (and
      (boarded ?p)
      (destin ?p ?f)
      (lift-at ?f))
    :effect (and
      (served ?p)
      (not (boarded ?p))))

  (:action up
    :parameters (?from ?to - floor)
    :precondition (and
      (lift-at ?from)
      (above ?from ?to))
    :effect (and
      (lift-at ?to)
      (not (lift-at ?from))))

  (:action down
    :parameters (?from ?to - floor)
    :precondition (and
      (lift-at ?from)
      (above ?to ?from))
    :effect (and
      (lift-at ?to)
      (not (lift-at ?from)))))
