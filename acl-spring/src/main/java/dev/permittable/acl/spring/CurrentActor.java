package dev.permittable.acl.spring;

import dev.permittable.acl.jpa.Actor;

/**
 * Says who is asking. The default bean reads Spring Security's context; an application that signs
 * people in some other way defines its own. One instance serves all threads.
 */
@FunctionalInterface
public interface CurrentActor {
  /** The actor of the calling thread; anonymous if nobody is signed in. */
  Actor get();
}
