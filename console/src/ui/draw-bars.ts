import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  Tooltip,
} from 'chart.js';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Legend, Tooltip);

export interface Bars {
  labels: string[];
  /** `color` names a CSS variable, so that plots follow light and dark. */
  series: { name: string; color: string; values: number[] }[];
  isStacked?: boolean;
}

/** Draws the plot, and returns what removes it. */
export function drawBars(canvas: HTMLCanvasElement, bars: Bars): () => void {
  const { labels, series, isStacked: stacked } = bars;
  const style = getComputedStyle(canvas);
  Chart.defaults.color = style.getPropertyValue('--muted');
  Chart.defaults.font.family = style.fontFamily;
  const common = { stacked, border: { display: false } };
  const names = {
    ...common,
    grid: { display: false },
    ticks: { maxRotation: 0, autoSkipPadding: 24 },
  };
  const counts = {
    ...common,
    grid: { color: style.getPropertyValue('--line') },
    ticks: { precision: 0, maxTicksLimit: 6, maxRotation: 0 },
  };
  const chart = new Chart(canvas, {
    type: 'bar',
    data: {
      labels,
      datasets: series.map(({ name, color, values }) => ({
        label: name,
        data: values,
        backgroundColor: style.getPropertyValue(color),
        borderRadius: 2,
        maxBarThickness: 44,
      })),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'index', intersect: false },
      scales: { x: names, y: counts },
      plugins: {
        legend: {
          position: 'bottom',
          labels: { boxWidth: 10, boxHeight: 10 },
        },
      },
    },
  });
  return () => chart.destroy();
}
