package dev.permittable.acl.jpa.decide.model;

/** Stands for one entity in the model. */
record Row(Class<?> type, Object id) {
  /** The subject's name, for a person or a team. */
  String subject() {
    return (type == World.Person.class ? "User:" : "Team:") + id;
  }

  @Override
  public String toString() {
    return type.getSimpleName() + " " + id;
  }
}
