package dev.permittable.acl.spring.internal.guard;

import dev.permittable.acl.jpa.Actor;
import java.util.function.Function;

/** Runs a question with the current actor and whatever it needs to answer. */
public interface ActorScope {
  /** False where a test has turned the guards off. */
  boolean isEnforcing();

  /**
   * For a guard, which must see the latest rights and no change that is still unsaved.
   *
   * @param write whether what it guards may write, so that no replica will do
   */
  <T> T decide(boolean write, Function<Actor, T> question);

  /** For a template, whose many questions share what has been read. */
  <T> T ask(Function<Actor, T> question);

  /** The class that a template calls by this name. */
  Class<?> typeNamed(String name);
}
