package dev.permittable.acl.jpa.internal.restrict;

import dev.permittable.acl.jpa.internal.decide.EntityDecisions;
import dev.permittable.acl.jpa.internal.decide.list.Lists;
import dev.permittable.acl.jpa.internal.session.SessionAccess;

/** What a view uses of one session. */
public record ViewSession(SessionAccess access, Lists lists, EntityDecisions decisions) {}
