package dev.permittable.acl.spring.internal.security;

import dev.permittable.acl.jpa.Actor;
import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.core.Authentication;
import org.springframework.util.ObjectUtils;

/**
 * Answers {@code hasPermission} for the actor that a test has in place of a real one. It is no
 * {@code @Configuration}, so that no component scan can find it.
 */
@ConditionalOnClass(Authentication.class)
@Import(Security6Configuration.class)
public final class StandInSecurityConfiguration {
  private StandInSecurityConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  static PermissionEvaluator aclPermissionEvaluator(
      @Qualifier("permittableStandIn") ObjectProvider<Supplier<Actor>> actors) {
    return new PermissionEvaluator() {
      @Override
      public boolean hasPermission(Authentication user, @Nullable Object given, Object permission) {
        Object target = ObjectUtils.unwrapOptional(given);
        return target != null
            && AclPermissionEvaluator.can(
                actors.getObject().get(), AclPermissionEvaluator.routeOf(permission), target);
      }

      @Override
      public boolean hasPermission(
          Authentication user, @Nullable Serializable id, String type, Object permission) {
        return id != null
            && actors.getObject().get().can(AclPermissionEvaluator.routeOf(permission));
      }
    };
  }
}
