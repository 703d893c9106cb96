/** The demo bank's customers. */
import { daily, habit, inMonths, on, onFridays, onWorkday, sometimes } from './habits.ts';
import type { Euros, Habit } from './habits.ts';

export interface DemoCustomer {
  id: string;
  label: string;
  summary: string;
}

export interface Persona extends DemoCustomer {
  /** The balance that each month starts with, after a transfer to or from savings. */
  keeps: Euros;
  habits: Habit[];
}

const groceries = (times: number): Habit =>
  habit(sometimes(times), 'spending', [-9, -58], 'Supermarket', 'Discount grocer', 'Market stall');
const smallTreats = (times: number): Habit =>
  habit(sometimes(times), 'spending', [-2.4, -13], 'Bakery', 'Café', 'Canteen', 'Newsstand');
const shopping = (least: number, most: number): Habit =>
  habit(
    sometimes(least, most),
    'spending',
    [-12, -75],
    'Pharmacy',
    'Restaurant',
    'Online shop',
    'Bookshop',
    'Hardware store',
  );
const household = (rent: number): Habit[] => [
  habit(on(1), 'spending', -rent, 'Rent'),
  habit(on(5), 'spending', [-58, -96], 'Electricity and gas'),
  habit(on(9), 'spending', -39.99, 'Phone and internet'),
  habit(on(28), 'fee', -3.9, 'Account fee'),
];

export const SALARIED: Persona = {
  id: 'salaried',
  label: 'Salaried',
  summary: 'A monthly salary of about €3,200, a car loan and a healthy balance.',
  keeps: [4_300, 4_900],
  habits: [
    habit(onWorkday(25), 'salary', [3_180, 3_260], 'Salary, engineering firm'),
    habit(inMonths([11], onWorkday(25)), 'salary', 1_500, 'Annual bonus, engineering firm'),
    ...household(1_050),
    habit(on(3), 'debt-payment', -285, 'Car loan instalment'),
    habit(on(2), 'spending', -58, 'Public transport pass'),
    habit(on(15), 'spending', -64.5, 'Car insurance'),
    habit(sometimes(0, 1), 'refund', [12, 60], 'Refund, online shop'),
    groceries(13),
    smallTreats(20),
    shopping(6, 9),
  ],
};

export const PERSONAS: Persona[] = [
  SALARIED,
  {
    id: 'weekly',
    label: 'Paid weekly',
    summary: 'Wages of about €560 every Friday, and a small furniture loan.',
    keeps: [2_500, 2_900],
    habits: [
      habit(onFridays, 'salary', [520, 605], 'Weekly wages, warehouse'),
      ...household(780),
      habit(on(12), 'debt-payment', -95, 'Furniture loan instalment'),
      habit(sometimes(2), 'spending', -60, 'Cash machine'),
      groceries(11),
      smallTreats(12),
      shopping(4, 7),
    ],
  },
  {
    id: 'freelancer',
    label: 'Freelancer',
    summary: 'Good income on average, in lumps: every third month brings none.',
    keeps: [5_000, 7_000],
    habits: [
      habit(
        inMonths([3, 6, 9, 12], sometimes(2, 3)),
        'business',
        [2_400, 3_900],
        'Invoice paid, design agency',
        'Invoice paid, publisher',
      ),
      habit(
        inMonths([2, 5, 8, 11], sometimes(1, 2)),
        'business',
        [900, 2_100],
        'Invoice paid, local shop',
        'Invoice paid, museum',
      ),
      ...household(920),
      habit(inMonths([3, 6, 9, 12], on(10)), 'spending', -1_450, 'Income tax, advance payment'),
      habit(on(4), 'spending', -410, 'Health insurance'),
      habit(on(6), 'spending', -180, 'Shared office'),
      groceries(9),
      smallTreats(14),
      shopping(3, 6),
    ],
  },
  {
    id: 'pensioner',
    label: 'Pensioner',
    summary: 'Two pensions that come to €1,660 a month, no debts and steady savings.',
    keeps: [6_000, 6_150],
    habits: [
      habit(on(1), 'pension', 1_385.4, 'State pension'),
      habit(onWorkday(15), 'pension', 274.6, 'Occupational pension'),
      ...household(590),
      habit(inMonths([3, 6, 9, 12], on(28)), 'interest', [6, 9], 'Interest'),
      habit(sometimes(2), 'spending', -100, 'Cash machine'),
      groceries(8),
      smallTreats(6),
      shopping(2, 4),
    ],
  },
  {
    id: 'overdrawn',
    label: 'Often overdrawn',
    summary:
      'Earns about €1,750 and is often in the red. Large transfers between own accounts look like income.',
    keeps: [250, 500],
    habits: [
      habit(onWorkday(27), 'salary', [1_700, 1_800], 'Salary, call centre'),
      habit(on(14), 'own-transfer', 4_000, 'Monthly payment, from own account'),
      habit(on(16), 'own-transfer', -4_000, 'Transfer to own account'),
      ...household(690),
      habit(on(7), 'debt-payment', -420, 'Consumer loan instalment'),
      habit(on(20), 'debt-payment', [-230, -290], 'Credit card repayment'),
      habit(on(28), 'interest', [-7, -14], 'Overdraft interest'),
      groceries(6),
      smallTreats(8),
      shopping(1, 2),
    ],
  },
  {
    id: 'driver',
    label: 'Driver, paid daily',
    summary: 'Fares in and fuel out on every day of the year, and a vehicle loan.',
    keeps: [2_000, 2_400],
    habits: [
      habit(daily, 'business', [70, 165], 'Daily payout, ride platform'),
      habit(daily, 'spending', [-14, -38], 'Filling station', 'Charging point'),
      ...household(760),
      habit(on(8), 'debt-payment', -390, 'Vehicle loan instalment'),
      habit(on(15), 'spending', -175, 'Vehicle insurance'),
      groceries(10),
      smallTreats(22),
      shopping(2, 5),
    ],
  },
];
