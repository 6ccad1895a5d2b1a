; Against the reference: 9 matched, 27 missing, 11 surplus
(define (domain bookstore)
  (:requirements :strips :typing :negative-preconditions :disjunctive-preconditions :universal-preconditions)
  (:types staff form department - object lbook ioform boform poform - form bstore pstore sdep - department)
  (:predicates
    (init ?f - form)
    (waiting ?f - form)
    (dealt ?f - form)
    (free ?s - staff)
    (busy ?s - staff)
    (doing ?s - staff ?f - form)
    (belong ?s - staff ?d - department))

  ; missing precondition: (free ?s)
  ; missing effect: (busy ?s)
  ; missing effect: (doing ?s ?new)
  ; missing effect: (not (free ?s))
  ; missing effect: (forall (?old - lbook) (not (waiting ?old)))
  ; missing effect: (forall (?old - lbook) (when (waiting ?old) (doing ?s ?old)))
  (:action clientorder
    :parameters (?s - staff ?d - bstore ?new - ioform)
    :precondition (and
      (init ?new)
      (belong ?s ?d)
      (forall (?form - form) (imply (waiting ?form) (not (dealt ?form))))  ; surplus
    )
    :effect (and
      (not (init ?new))
      (not (belong ?s ?d))  ; surplus
    ))

  ; missing precondition: (belong ?s ?d)
  ; missing precondition: (free ?s)
  ; missing effect: (busy ?s)
  ; missing effect: (doing ?s ?new)
  ; missing effect: (not (free ?s))
  ; missing effect: (forall (?old - ioform) (not (waiting ?old)))
  ; missing effect: (forall (?old - ioform) (when (waiting ?old) (doing ?s ?old)))
  (:action baseorder
    :parameters (?s - staff ?d - pstore ?new - boform)
    :precondition (and
      (init ?new)
      (not (waiting ?new))  ; surplus
    )
    :effect (and
      (not (init ?new))
      (not (belong ?s ?d))  ; surplus
      (waiting ?new)  ; surplus
    ))

  ; missing precondition: (belong ?s ?d)
  ; missing precondition: (free ?s)
  ; missing effect: (busy ?s)
  ; missing effect: (doing ?s ?new)
  ; missing effect: (not (free ?s))
  ; missing effect: (forall (?old - boform) (not (waiting ?old)))
  ; missing effect: (forall (?old - boform) (when (waiting ?old) (doing ?s ?old)))
  (:action provinceorder
    :parameters (?s - staff ?d - sdep ?new - poform)
    :precondition (and
      (init ?new)
      (not (waiting ?new))  ; surplus
      (forall (?ioform - ioform) (dealt ?ioform))  ; surplus
    )
    :effect (and
      (not (init ?new))
      (not (belong ?s ?d))  ; surplus
      (waiting ?new)  ; surplus
      (dealt ?new)  ; surplus
    ))

  ; missing precondition: (busy ?s)
  ; missing precondition: (doing ?s ?old)
  ; missing precondition: (doing ?s ?new)
  ; missing effect: (free ?s)
  ; missing effect: (not (busy ?s))
  ; missing effect: (not (doing ?s ?old))
  ; missing effect: (not (doing ?s ?new))
  (:action orderdone
    :parameters (?s - staff ?old ?new - form)
    :precondition (and
      (forall (?ioform - ioform ?sdep - sdep) (imply (belong ?s ?sdep) (dealt ?ioform)))  ; surplus
    )
    :effect (and
      (waiting ?new)
      (dealt ?old))))
