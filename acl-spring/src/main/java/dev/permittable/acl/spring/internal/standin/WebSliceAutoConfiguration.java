package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.spring.internal.setup.Database;
import dev.permittable.acl.spring.internal.setup.ModuleSwitch;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;

/** Lets a {@code @WebMvcTest} start with no database. Only Boot's list for that slice names it. */
@AutoConfiguration(
    afterName = "dev.permittable.acl.spring.AclAutoConfiguration",
    beforeName = "dev.permittable.acl.spring.guard.GuardAutoConfiguration")
@Conditional(ModuleSwitch.On.class)
@ConditionalOnMissingBean(Database.class)
@Import(StandInConfiguration.class)
public final class WebSliceAutoConfiguration {
  WebSliceAutoConfiguration() {}
}
