; Against the reference: 22 matched, 14 missing, 15 surplus
(define (domain bookstore)
  (:requirements :strips :typing :negative-preconditions :universal-preconditions)
  (:types staff form department - object lbook ioform boform poform - form bstore pstore sdep - department)
  (:predicates
    (init ?f - form)
    (waiting ?f - form)
    (dealt ?f - form)
    (free ?s - staff)
    (busy ?s - staff)
    (doing ?s - staff ?f - form)
    (belong ?s - staff ?d - department))

  ; missing effect: (doing ?s ?new)
  ; missing effect: (forall (?old - lbook) (not (waiting ?old)))
  ; missing effect: (forall (?old - lbook) (when (waiting ?old) (doing ?s ?old)))
  (:action clientorder
    :parameters (?s - staff ?d - bstore ?new - ioform)
    :precondition (and
      (init ?new)
      (free ?s)
      (belong ?s ?d))
    :effect (and
      (not (init ?new))
      (not (free ?s))
      (waiting ?new)  ; surplus
      (dealt ?new)  ; surplus
      (busy ?s)))

  ; missing effect: (doing ?s ?new)
  ; missing effect: (forall (?old - ioform) (not (waiting ?old)))
  ; missing effect: (forall (?old - ioform) (when (waiting ?old) (doing ?s ?old)))
  (:action baseorder
    :parameters (?s - staff ?d - pstore ?new - boform)
    :precondition (and
      (init ?new)
      (free ?s)
      (belong ?s ?d))
    :effect (and
      (not (init ?new))
      (not (free ?s))
      (waiting ?new)  ; surplus
      (dealt ?new)  ; surplus
      (busy ?s)))

  ; missing effect: (doing ?s ?new)
  ; missing effect: (forall (?old - boform) (not (waiting ?old)))
  ; missing effect: (forall (?old - boform) (when (waiting ?old) (doing ?s ?old)))
  (:action provinceorder
    :parameters (?s - staff ?d - sdep ?new - poform)
    :precondition (and
      (init ?new)
      (free ?s)
      (belong ?s ?d)
      (forall (?staff - staff) (not (busy ?staff)))  ; surplus
    )
    :effect (and
      (not (init ?new))
      (not (free ?s))
      (waiting ?new)  ; surplus
      (dealt ?new)  ; surplus
      (busy ?s)))

  ; missing precondition: (doing ?s ?old)
  ; missing precondition: (doing ?s ?new)
  ; missing effect: (waiting ?new)
  ; missing effect: (not (doing ?s ?old))
  ; missing effect: (not (doing ?s ?new))
  (:action orderdone
    :parameters (?s - staff ?old ?new - form)
    :precondition (and
      (waiting ?new)  ; surplus
      (waiting ?old)  ; surplus
      (dealt ?new)  ; surplus
      (busy ?s)
      (not (dealt ?old))  ; surplus
      (not (doing ?s ?old))  ; surplus
    )
    :effect (and
      (not (waiting ?old))  ; surplus
      (not (dealt ?new))  ; surplus
      (not (busy ?s))
      (dealt ?old)
      (free ?s)
      (doing ?s ?new)  ; surplus
    )))
