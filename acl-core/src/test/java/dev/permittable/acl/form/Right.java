package dev.permittable.acl.form;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import java.util.Map;

/** A decision to open a form with. */
record Right(boolean allowed, Cause cause, String route, EntityRef entity) implements Decision {
  @Override
  public Subject actor() {
    return null;
  }

  @Override
  public EntityRef decidedOn() {
    return entity;
  }

  @Override
  public Subject subject() {
    return null;
  }

  @Override
  public String rule() {
    return null;
  }

  @Override
  public Map<String, Boolean> rules() {
    return Map.of();
  }

  @Override
  public Map<String, Object> details() {
    return Map.of();
  }

  @Override
  public String message() {
    return null;
  }

  @Override
  public String reason() {
    return cause + " decided " + route;
  }
}
