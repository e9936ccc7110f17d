package dev.permittable.acl.spring.internal.standin;

import dev.permittable.acl.spring.internal.setup.ModuleSwitch;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;

/** What is left under {@code permittable.enabled=false}. */
@AutoConfiguration(beforeName = "dev.permittable.acl.spring.guard.GuardAutoConfiguration")
@Conditional(ModuleSwitch.Off.class)
@Import(StandInConfiguration.class)
public final class DisabledAutoConfiguration {
  DisabledAutoConfiguration() {}

  @Bean
  SmartInitializingSingleton permittableDisabledWarning() {
    return () ->
        LogFactory.getLog("dev.permittable.acl.spring")
            .warn(
                """

                ****************************************************************************
                *  PERMITTABLE IS TURNED OFF, because permittable.enabled is false.        *
                *  No guard runs, and the current actor may do EVERYTHING.                 *
                *  This is for tests. Remove the setting anywhere else.                    *
                ****************************************************************************""");
  }
}
