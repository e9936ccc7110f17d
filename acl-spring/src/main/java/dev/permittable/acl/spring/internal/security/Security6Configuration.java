package dev.permittable.acl.spring.internal.security;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.config.core.GrantedAuthorityDefaults;

/** Spring Security 6 does not look for an evaluator bean; this is its default handler, with one. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(GrantedAuthorityDefaults.class)
@ConditionalOnMissingClass("org.springframework.security.authorization.AuthorizationManagerFactory")
final class Security6Configuration {
  private Security6Configuration() {}

  @Bean
  @ConditionalOnMissingBean
  @SuppressWarnings("deprecation") // The replacements came with version 7.
  static MethodSecurityExpressionHandler permittableExpressionHandler(
      ObjectProvider<PermissionEvaluator> evaluator,
      ObjectProvider<RoleHierarchy> hierarchy,
      ObjectProvider<GrantedAuthorityDefaults> defaults) {
    DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
    evaluator.ifUnique(handler::setPermissionEvaluator);
    hierarchy.ifAvailable(handler::setRoleHierarchy);
    defaults.ifAvailable(given -> handler.setDefaultRolePrefix(given.getRolePrefix()));
    return handler;
  }
}
