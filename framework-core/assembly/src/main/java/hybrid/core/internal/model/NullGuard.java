package hybrid.core.internal.model;

import hybrid.api.data.InputException;
import hybrid.api.model.AtAge;
import hybrid.api.model.Stock;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds which plugin returned a null. By the time that a null is used, its author's method is no
 * longer on the stack, so the model is built once more with each option behind this guard.
 */
final class NullGuard {
  private @Nullable InputException found;

  /**
   * Returns the refusal that names the null which a guarded build meets, or else the failure
   * itself.
   */
  RuntimeException explain(NullPointerException failure, Runnable build) {
    try {
      build.run();
    } catch (RuntimeException again) {
      failure.addSuppressed(again);
    }
    return found == null ? failure : found;
  }

  <T> T around(Class<T> slot, T option) {
    String name = option.getClass().getName();
    return name.startsWith("hybrid.plugins.") ? option : guarded(slot, option, name);
  }

  private <T> T guarded(Class<T> type, Object target, String path) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Object result;
              try {
                result = method.invoke(target, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
              Class<?> returned = method.getReturnType();
              String call =
                  path
                      + "."
                      + method.getName()
                      + Arrays.stream(arguments == null ? new Object[0] : arguments)
                          .map(each -> each instanceof Number ? each.toString() : "...")
                          .collect(Collectors.joining(", ", "(", ")"));
              if (result == null && returned != void.class) {
                found =
                    new InputException(
                        "a plugin",
                        call
                            + " returned null in place of its "
                            + returned.getSimpleName()
                            + ". Its author should return a value, or refuse with Model.refuse.");
                throw found;
              }
              return result != null && (returned == AtAge.class || returned == Stock.class)
                  ? guarded(returned, result, call)
                  : result;
            }));
  }
}
