package hybrid.core.internal.work;

import hybrid.core.internal.json.Json;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Numbered tasks that depend on nothing but their number, so any runner gives the same results.
 *
 * @param description all that another machine needs to make the same tasks
 */
public record Batch(String label, IntFunction<String> task, Supplier<Json> description) {}
